package eval

// Knows reports whether a primitive or C function is built in.
func Knows(name string) bool { return primitives(Options{})[name] != nil }
