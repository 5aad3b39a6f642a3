package generate

import (
	"regexp"
	"slices"
	"strings"
)

// A typ is a constructor or a variable, with its arguments.
//
// A variable's first letter says what it may stand for: `p` and `q` for a type with the automatic
// instances, `k` for an instance of the program's class, `m` for a monad, `s` for a monoid, `w` for a sized
// integer, and any other for any type. A bare letter is flexible: it is chosen anew at each use. With a number it is rigid.
type typ struct {
	name string
	args []*typ
}

const arrow = "->"

var (
	intType    = named("Int")
	boolType   = named("Bool")
	stringType = named("String")
	unitType   = named("()")
	scalars    = []*typ{intType, intType, intType, stringType, stringType, named("Double"), named("Char"), boolType, named("UInt8"), named("Int16")}
	sizedTypes = mapped(strings.Fields("Int8 Int16 Int32 Int64 UInt8 UInt16 UInt32 UInt64"), func(name string) *typ { return named(name) })
)

func named(name string, args ...*typ) *typ { return &typ{name, args} }
func listOf(element *typ) *typ             { return named("[]", element) }
func tupleOf(parts ...*typ) *typ           { return named("("+strings.Repeat(",", len(parts)-1)+")", parts...) }

func functionOf(params []*typ, result *typ) *typ {
	for _, param := range slices.Backward(params) {
		result = named(arrow, param, result)
	}
	return result
}

func (t *typ) isVariable() bool { return t.name[0] >= 'a' }
func (t *typ) isFlexible() bool { return t.isVariable() && len(t.name) == 1 }
func (t *typ) isFunction() bool { return t.name == arrow }
func (t *typ) isTuple() bool    { return strings.HasPrefix(t.name, "(,") }

func (t *typ) isSized() bool { return slices.ContainsFunc(sizedTypes, t.sameHead) }

func (t *typ) sameHead(u *typ) bool { return t.name == u.name }

func (t *typ) applied(args ...*typ) *typ { return named(t.name, slices.Concat(t.args, args)...) }

// split takes the last argument off t.
func (t *typ) split() (fun, arg *typ) {
	return named(t.name, t.args[:len(t.args)-1]...), t.args[len(t.args)-1]
}

func (t *typ) equals(u *typ) bool {
	return t.name == u.name && slices.EqualFunc(t.args, u.args, (*typ).equals)
}

// contains reports whether t or any part of it passes a test.
func (t *typ) contains(test func(*typ) bool) bool {
	return test(t) || slices.ContainsFunc(t.args, func(arg *typ) bool { return arg.contains(test) })
}

// needsAnnotation reports whether inference might leave t with a constraint that it cannot default.
func (t *typ) needsAnnotation() bool {
	return t.contains(func(part *typ) bool { return strings.ContainsAny(part.name[:1], "kms") })
}

// String gives source that can stand as an argument.
func (t *typ) String() string {
	args := mapped(t.args, (*typ).String)
	switch {
	case len(args) == 0:
		return t.name
	case t.name == "[]":
		return "[" + args[0] + "]"
	case t.isTuple() && len(args) > 1:
		return "(" + strings.Join(args, ", ") + ")"
	case t.isFunction() && len(args) == 2:
		return "(" + args[0] + " -> " + args[1] + ")"
	case t.isFunction():
		return apply("(->)", args...)
	}
	return apply(t.name, args...)
}

// A substitution gives types for variables.
type substitution map[string]*typ

func (s substitution) apply(t *typ) *typ {
	args := mapped(t.args, s.apply)
	if replacement, ok := s[t.name]; ok {
		return replacement.applied(args...)
	}
	return named(t.name, args...)
}

// match extends s so that it makes general equal to specific. If it cannot, s may be left half extended.
func (g *generator) match(s substitution, general, specific *typ) bool {
	spare := len(specific.args) - len(general.args)
	if general.isFlexible() && spare >= 0 {
		head := named(specific.name, specific.args[:spare]...)
		bound, isBound := s[general.name]
		conflicts := isBound && !bound.equals(head)
		if conflicts || !g.admits(general.name[0], head) {
			return false
		}
		s[general.name] = head
	} else if general.name != specific.name || spare != 0 {
		return false
	}
	return slices.EqualFunc(general.args, specific.args[spare:], func(a, b *typ) bool { return g.match(s, a, b) })
}

var typeToken = regexp.MustCompile(`->|\(\)|\w+|\S`)

// parseType reads the trusted text of a type.
func parseType(text string) *typ {
	tokens := append(typeToken.FindAllString(text, -1), ")")
	take := func() (token string) {
		token, tokens = tokens[0], tokens[1:]
		return token
	}
	var whole func() *typ
	atom := func() *typ {
		opener := take()
		if opener != "[" && opener != "(" {
			return named(opener)
		}
		parts := []*typ{whole()}
		for take() == "," {
			parts = append(parts, whole())
		}
		if opener == "[" {
			return listOf(parts[0])
		} else if len(parts) > 1 {
			return tupleOf(parts...)
		}
		return parts[0]
	}
	whole = func() *typ {
		t := atom()
		for !slices.Contains([]string{")", "]", ",", arrow}, tokens[0]) {
			t = t.applied(atom())
		}
		if tokens[0] == arrow {
			take()
			return named(arrow, t, whole())
		}
		return t
	}
	return whole()
}
