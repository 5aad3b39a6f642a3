package opt

// A join point that is given a record only to take it apart is given the fields instead. The next rewrite can
// then move a case on one of them into the paths, which is what a step of `ExceptT` over `StateT` needs.
//
//	until j                                   until j
//	  case c                                    case c
//	  | False  jump j((Left(e), s))             | False  jump j(Left(e), s)
//	  | True   jump j((Right(x), s))    =>      | True   jump j(Right(x), s)
//	join j(pair)                              join j(result, later)
//	result = field 0 of (,)(pair)             case result
//	case result

import (
	"slices"

	"scotch/core"
)

// startsWithBuiltRecord reports whether body begins by reading a parameter that is a small record, which enough of the
// paths have just built.
func (s *simplifier) startsWithBuiltRecord(j *joinPoint, params []*core.Var, body core.Block) bool {
	if len(body.Steps) == 0 || !is[core.Field](body.Steps[0]) {
		return false
	}
	index := indexOf(params, body.Steps[0].Args[0])
	if index < 0 {
		return false
	}
	t := params[index].Type
	variants := s.Types.Variants(t)
	if len(variants) != 1 || len(variants[0].Fields) > s.limits.Simplify.UnpackedFields {
		return false
	}
	built := 0
	for _, path := range j.Paths {
		if is[core.Construct](s.definitionOf(path.Args[index])) {
			built++
		}
	}
	// Another record may be in a cell, which its path could no longer hand on for reuse.
	return built == len(j.Paths) || built > 0 && t.Con.IsTuple()
}

// unpack has each path bring the fields of that parameter too, and builds the record from them after the join
// point. Occurrence analysis then removes whichever of the records go unused.
func (s *simplifier) unpack(j *joinPoint, params []*core.Var, body core.Block, fr *frame, to *joinPoint) {
	s.changed = true
	s.hasUnpacked = true
	index, later := indexOf(params, body.Steps[0].Args[0]), j.sibling()
	s.eachPath(j, func(args []core.Atom) { s.leave(later, slices.Concat(args, s.fieldsOf(args[index], 0))...) })
	args, _ := s.Resume(&later.JoinPoint)
	s.recall(j.facts)
	args[index] = s.define(params[index].Type, core.Construct{}, args[len(params):]...)
	fr.bindAll(params, args[:len(params)])
	s.block(body, fr, to)
}
