package opt

import (
	"testing"

	"scotch/core"
	"scotch/testsuite/snapshot"
)

func TestOnlyConstantsThatAreReadOnceAreDemoted(t *testing.T) {
	stream := &core.Type{}
	demoteStreams := func(p *core.Program) { DemoteStreamConstants(p, map[*core.Type]bool{stream: true}) }
	for name, c := range map[string]struct {
		demote func(*core.Program)
		want   []string
	}{
		"entry":  {DemoteEntryConstants, []string{"by the entry", "no stream"}},
		"stream": {demoteStreams, []string{"by the entry", "by a constant"}},
	} {
		var constants []*core.Func
		constant := func(name string, result *core.Type, body ...core.Op) core.Op {
			f := define(&core.Func{Name: name, Result: result, IsConstant: true}, body...)
			constants = append(constants, f)
			return core.Constant{Func: f}
		}
		once, plain := constant("by the entry", stream), constant("no stream", nil)
		twice := constant("twice", stream, constant("by a constant", stream))
		shared := constant("by the entry and a function", stream)
		function := define(&core.Func{}, shared, constant("by a function", stream))
		entry := define(&core.Func{}, once, plain, twice, twice, shared, core.Call{Func: function})
		p := &core.Program{Entry: entry}
		p.Prune()

		c.demote(p)
		var demoted []string
		for _, f := range constants {
			if !f.IsConstant {
				demoted = append(demoted, f.Name)
			}
		}
		snapshot.Equal(t, name, demoted, c.want)
	}
}
