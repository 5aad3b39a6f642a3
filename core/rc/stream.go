package rc

import "scotch/core"

// A typeSet holds the types of values that may keep a stream's elements in memory. While anything
// refers to one element, all the later ones that have been computed stay too.
type typeSet map[*core.Type]bool

// isThunk recognises the reference inside a `Lazy`, and returns the type that it computes.
func isThunk(t *core.Type) (value *core.Type, ok bool) {
	if t.Con == nil || t.Con.Name != "Thunk" || t.Con.Module != "scotch.internal.thunk" {
		return nil, false
	}
	return t.Args[0], true
}

// findStreamHolders returns the types that can reach a lazy value whose result holds another like it.
func findStreamHolders(p *core.Program) typeSet {
	holders := directHolders(p)
	found := typeSet{}
	for t := range holders {
		if value, ok := isThunk(t); ok && !found[t] {
			asData := typeSet{}
			if asData.flood(t, holders, false); asData[value] {
				found.flood(t, holders, true)
			}
		}
	}
	return found
}

// directHolders maps a type to those of the program's variables that have it as a part.
func directHolders(p *core.Program) map[*core.Type][]*core.Type {
	holders, seen := map[*core.Type][]*core.Type{}, typeSet{}
	note := func(t *core.Type) {
		if seen[t] {
			return
		}
		seen[t] = true
		variants := p.Types.Variants(t)
		if len(variants) == 0 && !t.IsFunc() {
			variants = []core.Variant{{Fields: t.Args}} // an Array or a Ref
		}
		for _, variant := range variants {
			for _, part := range variant.Fields {
				holders[part] = append(holders[part], t)
			}
		}
	}
	for _, f := range p.Funcs {
		f.Body.EachStep(func(step *core.Step) {
			if step.Result != nil {
				note(step.Result.Type)
			}
		})
	}
	return holders
}

func (set typeSet) flood(t *core.Type, holders map[*core.Type][]*core.Type, throughClosures bool) {
	if !set[t] && (throughClosures || !t.IsFunc()) {
		set[t] = true
		for _, holder := range holders[t] {
			set.flood(holder, holders, throughClosures)
		}
	}
}

// forgetConstants turns into a function each constant that may hold a stream and is read at most once,
// as `main` is, so that it does not keep the stream's head for ever.
func forgetConstants(p *core.Program, streams typeSet) {
	references, readOnce := map[*core.Func]int{}, map[*core.Func]*core.Step{}
	for _, f := range p.Funcs {
		f.Body.EachStep(func(step *core.Step) {
			if read, ok := step.Op.(core.Constant); ok && streams[read.Func.Result] {
				if references[read.Func]++; f.IsConstant || f == p.Entry {
					readOnce[read.Func] = step
				}
			}
		})
	}
	for constant, step := range readOnce {
		if references[constant] == 1 {
			constant.IsConstant, step.Op = false, core.Call{Func: constant}
		}
	}
}
