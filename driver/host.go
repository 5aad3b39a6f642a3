package driver

import (
	"os"

	"scotch/driver/clang"
	"scotch/runtime"
)

// hostPart is the part of the runtime that answers the REPL's requests.
var hostPart = runtime.Library{Name: "host", Source: "c/optional/host.c"}

// BuildHost gives the executable that calls C functions on request. It has the whole runtime, except
// the parts whose libraries are not installed: for each of those, missing says so.
func BuildHost(linking Linking) (host *Artifact, missing map[runtime.Library]error, err error) {
	b, err := newToolBuilder("host", newRecorder(), Options{}, linking)
	if err != nil {
		return nil, nil, err
	}
	if artifact := b.reuse(); artifact != nil {
		return artifact, nil, nil
	}
	scratch, err := b.cache.Scratch()
	if err != nil {
		return nil, nil, err
	}
	defer os.RemoveAll(scratch)

	objects, err := b.runtimeObjects(scratch, []runtime.Library{hostPart})
	if err != nil {
		return nil, nil, err
	}
	inputs := clang.Inputs{Objects: objects, Custom: len(linking.With) > 0, Exported: true}
	missing = map[runtime.Library]error{}
	for _, library := range runtime.Libraries {
		objects, err := b.runtimeObjects(scratch, []runtime.Library{library})
		if err != nil {
			missing[library] = err
			continue
		}
		inputs.Objects = append(inputs.Objects, objects[1:]...) // the first is the common part again
		inputs.Libraries = append(inputs.Libraries, library)
	}
	if err := b.addLinked(scratch, &inputs); err != nil {
		return nil, nil, err
	}

	executable, _, err := b.clang.Link(scratch, inputs, clang.Options{})
	// Only the standard host is cached: a library may be installed, or the user's own be changed, by the next run.
	if err != nil || len(missing) > 0 || inputs.Custom {
		return &Artifact{Content: executable}, missing, blameRejection(err)
	}
	return b.keep(executable, Warnings{}), nil, nil
}
