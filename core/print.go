package core

import (
	"fmt"
	"strconv"
	"strings"

	"scotch/types"
)

const (
	maxPrintedIndent = 40 // keeps the text of deeply nested code linear in size
	maxPrintedStatic = 3  // levels of static data
)

// Print renders the functions that `keep` accepts, or all of them if it is nil.
func (p *Program) Print(keep func(*Func) bool) string {
	out := &printer{types: p.Types, funcNames: newNames()}
	for _, f := range p.Funcs {
		if keep == nil || keep(f) {
			out.localNames = newNames()
			out.function(f)
			out.WriteString("\n")
		}
	}
	return strings.TrimSuffix(out.String(), "\n")
}

// names gives distinct spellings to things that share a name or have none.
type names struct {
	spellings map[any]string
	counts    map[string]int // how many things have had each name
}

func newNames() names { return names{map[any]string{}, map[string]int{}} }

func (n names) of(thing any, name string) string {
	spelling, ok := n.spellings[thing]
	if !ok {
		n.counts[name]++
		spelling = name
		if name == "" || n.counts[name] > 1 {
			spelling += "%" + strconv.Itoa(n.counts[name])
		}
		n.spellings[thing] = spelling
	}
	return spelling
}

type printer struct {
	strings.Builder
	types                 *Types
	funcNames, localNames names
	indent                int
}

func (p *printer) line(format string, args ...any) {
	p.WriteString(strings.Repeat("  ", min(p.indent, maxPrintedIndent)))
	fmt.Fprintf(p, format, args...)
	p.WriteString("\n")
}

func (p *printer) function(f *Func) {
	name := p.funcName(f)
	if len(f.TypeParams) > 0 {
		name += "<" + join(f.TypeParams, func(param *types.Param) string { return param.Name }) + ">"
	}
	if f.IsConstant {
		p.line("const %s : %s", name, f.Result)
	} else {
		if f.Catches {
			name = "catching " + name
		}
		p.line("fun %s(%s) : %s", name, p.binders(f.Params, f.Borrowed), f.Result)
	}
	p.nested(f.Body)
}

func (p *printer) funcName(f *Func) string { return p.funcNames.of(f, f.Name) }

func (p *printer) binders(vars []*Var, borrowed []bool) string {
	parts := make([]string, len(vars))
	for i, v := range vars {
		parts[i] = p.atom(v) + " : " + v.Type.String()
		if borrowed != nil && borrowed[i] {
			parts[i] = "&" + parts[i]
		}
	}
	return strings.Join(parts, ", ")
}

func (p *printer) nested(b *Block) {
	p.indent++
	p.block(b)
	p.indent--
}

func (p *printer) block(b *Block) {
	for _, step := range b.Steps {
		if define, ok := step.Op.(*Define); ok {
			for _, f := range define.Funcs {
				p.function(f)
			}
		} else if step.Result != nil {
			p.line("%s = %s%s%s", p.atom(step.Result), p.operation(step), proofs(step.Proved), p.failureEdge(step.Cleanup))
		} else {
			p.line("%s", p.operation(step))
		}
	}
	switch end := b.End.(type) {
	case *Return:
		p.line("return %s", p.atom(end.Value))
	case *Jump:
		p.line("jump %s(%s)", p.localNames.of(end.Label, "j"), p.atoms(end.Args))
	case *Join:
		label := p.localNames.of(end.Label, "j")
		p.line("until %s", label)
		p.nested(end.In)
		p.line("join %s(%s)", label, p.binders(end.Label.Params, nil))
		p.block(end.Label.Body)
	case *Case:
		p.line("case %s", p.atom(end.Subject))
		for _, arm := range end.Arms {
			p.line("| %s", p.atom(Literal{Type: end.Subject.AtomType(), Bits: arm.Value}))
			p.nested(arm.Body)
		}
		if end.Default != nil {
			p.line("| _")
			p.nested(end.Default)
		}
	case Unreachable:
		p.line("unreachable")
	default: // the verifier prints malformed programs, so this is no place to panic
		p.line("?%T", end)
	}
}

func proofs(proved Checks) string {
	if proved == 0 {
		return ""
	}
	return " proved (" + proved.String() + ")"
}

func (p *printer) failureEdge(cleanup *Cleanup) string {
	if cleanup == nil {
		return ""
	}
	var held []Atom
	for ; cleanup.Held != nil; cleanup = cleanup.Rest {
		held = append(held, cleanup.Held)
	}
	return " unwinding (" + p.atoms(held) + ")"
}

func (p *printer) operation(step Step) string {
	args := "(" + p.atoms(step.Args) + ")"
	switch op := step.Op.(type) {
	case Use:
		return p.use(op) + args
	case Call:
		return "call " + p.funcName(op.Func) + args
	case Closure:
		return "closure " + p.funcName(op.Func) + args
	case Constant:
		return "constant " + p.funcName(op.Func)
	case Construct:
		if op.Reuse != nil {
			args += " reusing " + p.atom(op.Reuse)
		}
		return "new " + p.variant(step.Result.Type, op.Variant) + args
	case Field:
		return fmt.Sprintf("field %d of %s%s", op.Index, p.variant(step.Args[0].AtomType(), op.Variant), args)
	case HoleOf:
		return fmt.Sprintf("hole %d of %s%s", op.Index, p.variant(step.Args[0].AtomType().Content(), op.Variant), args)
	case *Prim:
		return "#" + op.Name + args
	case Release:
		return fmt.Sprintf("release %s keeping (%s)", p.atom(step.Args[0]), p.atoms(step.Args[1:]))
	case Dup:
		return "dup " + p.atoms(step.Args)
	case Drop:
		return "drop " + p.atoms(step.Args)
	case Free:
		return "free " + p.atoms(step.Args)
	case Apply:
		return "apply" + args
	}
	return fmt.Sprintf("?%T%s", step.Op, args)
}

func (p *printer) use(op Use) (text string) {
	if op.Method != nil {
		text = "use " + op.Method.Name
	} else {
		text = "use " + p.funcName(op.Func)
	}
	if len(op.TypeArgs) > 0 {
		text += "<" + join(op.TypeArgs, (*Type).String) + ">"
	}
	return text
}

func (p *printer) variant(t *Type, index int) string {
	if t.Con == types.List {
		return [...]string{"[]", "(:)"}[index]
	}
	return p.types.Variants(t)[index].Name
}

func (p *printer) atoms(atoms []Atom) string { return join(atoms, p.atom) }

func (p *printer) atom(atom Atom) string {
	switch atom := atom.(type) {
	case *Var:
		return p.localNames.of(atom, atom.Name)
	case *Static:
		return "static " + p.static(atom, maxPrintedStatic)
	case Literal:
		return p.literal(atom)
	}
	return "_"
}

func (p *printer) static(s *Static, depth int) string {
	if depth == 0 {
		return "..."
	}
	return p.variant(s.Type, s.Variant) + "(" + join(s.Fields, func(field Atom) string {
		if inner, ok := field.(*Static); ok {
			return p.static(inner, depth-1)
		}
		return p.atom(field)
	}) + ")"
}

func (p *printer) literal(l Literal) string {
	switch l.Type.Con {
	case types.Int:
		return strconv.FormatInt(l.Bits, 10)
	case types.Double:
		text := strconv.FormatFloat(l.Float(), 'g', -1, 64)
		if !strings.ContainsAny(text, ".eIN") {
			text += ".0"
		}
		return text
	case types.Char:
		return strconv.QuoteRune(rune(l.Bits))
	case types.String:
		return strconv.Quote(l.Text)
	case SiteCon:
		return fmt.Sprintf("@%d:%d", l.Site.Line, l.Site.Column)
	}
	return p.variant(l.Type, int(l.Bits))
}

func join[T any](items []T, show func(T) string) string {
	parts := make([]string, len(items))
	for i, item := range items {
		parts[i] = show(item)
	}
	return strings.Join(parts, ", ")
}
