package typed

import "maps"

// Without returns a copy of the index that lacks some instances. Only instances may be added to it.
func (x *Index) Without(instances []*Instance) *Index {
	rest := *x
	rest.instances = maps.Clone(x.instances)
	for _, instance := range instances {
		delete(rest.instances, instanceKey{instance.Class, instance.Head})
	}
	return &rest
}
