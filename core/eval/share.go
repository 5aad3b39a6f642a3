package eval

// Primitives returns the meaning of every primitive and built-in C function, for another interpreter.
func Primitives(options Options) map[string]Primitive { return primitives(options) }

// Stop ends the program with an error. It is for a Primitive to call.
func Stop(err error) { panic(stop{err}) }

// Catch runs work, and returns the error with which a Primitive ended it, if one did.
func Catch(work func()) (err error) {
	defer func() {
		thrown := recover()
		if stopped, ok := thrown.(stop); ok {
			err = stopped.error
		} else if thrown != nil {
			panic(thrown)
		}
	}()
	work()
	return nil
}
