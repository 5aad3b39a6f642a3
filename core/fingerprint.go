package core

// Fingerprints tell functions apart from one build to the next. They depend on no address, counter or line,
// so an edit changes none but those of the code that it touches. Two functions may share one.

// A Fingerprint is a hash whose bits are all equally random.
type Fingerprint uint64

// With returns the fingerprint of what f stands for, followed by a text. It is FNV-1a, and then And.
func (f Fingerprint) With(text string) Fingerprint {
	const offsetBasis, prime = 0xCBF29CE484222325, 0x100000001B3
	sum := Fingerprint(offsetBasis)
	for i := range len(text) {
		sum = (sum ^ Fingerprint(text[i])) * prime
	}
	return f.And(sum)
}

// And returns the fingerprint of what f stands for, followed by a number. The mixing is that of SplitMix64.
func (f Fingerprint) And(n Fingerprint) Fingerprint {
	f = f*0x9E3779B97F4A7C15 + n + 1
	f = (f ^ f>>30) * 0xBF58476D1CE4E5B9
	f = (f ^ f>>27) * 0x94D049BB133111EB
	return f ^ f>>31
}

// A Fingerprinter remembers the fingerprints of ground types, since one that shares its parts may be exponentially long.
type Fingerprinter map[*Type]Fingerprint

// OfType depends on the names in t, and not on how they are declared.
func (known Fingerprinter) OfType(t *Type) Fingerprint {
	sum, ok := known[t]
	if !ok {
		sum = sum.With(t.Con.Module).With(t.Con.Name)
		for _, arg := range t.Args {
			sum = sum.And(known.OfType(arg))
		}
		known[t] = sum
	}
	return sum
}

// OfFunc depends on the name and type of f, which few edits of it change.
func (known Fingerprinter) OfFunc(f *Func) Fingerprint {
	sum := known.OfType(f.Result).With(f.Name)
	for _, param := range f.Params {
		sum = sum.And(known.OfType(param.Type))
	}
	return sum
}
