package closure

import (
	"slices"

	"scotch/core"
)

const (
	// fewestPieces leaves whole a function that would not make this many, where the calls would cost more than they save.
	fewestPieces = 4
	// callSize is the size of a block that only calls a piece.
	callSize = 2
)

// Split cuts each function of more than a few times pieceSize steps into pieces of about that size, because
// the time that LLVM takes grows much faster than a function does. Nothing follows the end of a block,
// so any block can become a function that its place calls last, and a jump out of it another such call.
//
//	fun f(x)                  fun f(x)                  fun f.part(x, a)
//	  a = call g(x)             a = call g(x)             b = call h(x, a)
//	  b = call h(x, a)          return call f.part(x, a)  return b
//	  return b
func Split(p *core.Program, pieceSize int) {
	p.InParallel(func(f *core.Func) {
		if f.Body.Size() > fewestPieces*pieceSize {
			s := &splitter{types: p.Types, whole: f, pieceSize: pieceSize, labels: map[*core.Label]*core.Func{}}
			s.shrink(f.Body)
			liftFamily(append(s.pieces, f))
			f.UpdateCallees()
		}
	})
	p.DropUnreached()
}

type splitter struct {
	types     *core.Types
	whole     *core.Func // that is being cut up
	pieceSize int
	pieces    []*core.Func
	labels    map[*core.Label]*core.Func // the join points that have become pieces
}

// shrink moves parts of b into pieces, innermost first, and returns the size of what is left.
func (s *splitter) shrink(b *core.Block) int {
	size := 1
	switch end := b.End.(type) {
	case *core.Join:
		size += s.shrink(end.Label.Body)
		size += s.shrink(end.In)
	case *core.Case:
		size += s.shrinkArms(end)
	}
	// Going backwards, size is that of b from step number kept onwards.
	for kept := len(b.Steps); ; kept-- {
		if size > s.pieceSize {
			rest := &core.Block{Steps: slices.Clone(b.Steps[kept:]), End: b.End}
			b.Steps = b.Steps[:kept]
			s.callLast(b, s.piece(nil, rest))
			size = callSize
		}
		if kept == 0 {
			return size
		}
		size++
	}
}

// shrinkArms leaves the later arms of a wide case to a further case, in its default.
func (s *splitter) shrinkArms(c *core.Case) (size int) {
	if c.Default != nil {
		size = s.shrink(c.Default)
	}
	for i, arm := range slices.Backward(c.Arms) {
		if size > s.pieceSize {
			rest := &core.Block{End: &core.Case{Subject: c.Subject, Arms: c.Arms[i+1:], Default: c.Default}}
			c.Arms = slices.Clip(c.Arms[:i+1])
			c.Default = &core.Block{}
			s.callLast(c.Default, s.piece(nil, rest))
			size = callSize
		}
		size += s.shrink(arm.Body)
	}
	return size
}

// piece makes a function of body, which may use the variables around it.
func (s *splitter) piece(params []*core.Var, body *core.Block) *core.Func {
	piece := &core.Func{Name: s.whole.Name + ".part", At: s.whole.At, Params: params, Result: s.whole.Result, Body: body}
	s.pieces = append(s.pieces, piece)
	inside := map[*core.Label]bool{} // the join points that move with body
	body.Walk(func(b *core.Block) {
		switch end := b.End.(type) {
		case *core.Join:
			inside[end.Label] = true
		case *core.Jump:
			if !inside[end.Label] {
				s.callLast(b, s.pieceFor(end.Label), end.Args...)
			}
		}
	})
	return piece
}

// pieceFor moves the body of a join point into a piece, so that other pieces can reach it.
func (s *splitter) pieceFor(label *core.Label) *core.Func {
	if s.labels[label] == nil {
		s.labels[label] = s.piece(label.Params, label.Body)
		label.Params = core.FreshVars(label.Params)
		label.Body = &core.Block{}
		s.callLast(label.Body, s.labels[label], core.Atoms(label.Params)...)
	}
	return s.labels[label]
}

// callLast ends a block with a tail call.
func (s *splitter) callLast(block *core.Block, piece *core.Func, args ...core.Atom) {
	b := &core.Builder{Types: s.types, Block: block}
	b.Return(b.Invoke(piece, args...))
}
