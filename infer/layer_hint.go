package infer

// The hint for an action that belongs to another layer of a stack of monad transformers. Where
// `ReaderT r (StateT s IO) a` is expected, `get` needs `lift`, and `println 1` needs `liftIO`.

import (
	"strings"

	"scotch/types"
	"scotch/types/known"
)

// layerHint says how to reach the layer that an action belongs to.
func (c *checker) layerHint(m mismatch) string {
	found, needed := c.layersOf(m.actual), c.layersOf(m.expected.Type)
	if len(found) == 0 || len(needed) < 2 {
		return ""
	}
	lifted := 0 // how often the action has been lifted already
	for lifted+1 < min(len(found), len(needed)) && found[lifted] == needed[lifted] {
		lifted++
	}
	own := found[lifted]
	for missing, layer := range needed[lifted:] {
		switch {
		case layer != own || missing == 0:
		case known.IO.Is(own) && lifted == 0:
			return "This is an action of `IO`. Run it with `liftIO`, as in `liftIO (println 1)`."
		default:
			return liftHint(own, lifted+missing)
		}
	}
	switch {
	case lifted > 0:
	case known.ExceptT.Is(needed[0]) && known.Either.Is(own):
		return "`except` turns an `Either` into an action of `ExceptT`."
	case known.MaybeT.Is(needed[0]) && known.Maybe.Is(own):
		return "`hoistMaybe` turns a `Maybe` into an action of `MaybeT`."
	}
	return ""
}

func liftHint(layer *types.Con, depth int) string {
	call := strings.Repeat("lift (", depth-1) + "lift action" + strings.Repeat(")", depth-1)
	return "Each layer above the `" + layer.Name + "` needs a `lift`: write `" + call + "`."
}

// layersOf returns the transformers in the type of an action, outermost first, and then the monad beneath them if that is known.
func (c *checker) layersOf(action types.Type) (layers []*types.Con) {
	transformer := c.index.Class(known.MonadTrans)
	applied, isApplied := find(action).(*types.App)
	if transformer == nil || !isApplied {
		return nil
	}
	for monad := applied.Fun; ; {
		head, isNamed := types.Head(monad).(*types.Con)
		if !isNamed {
			return layers
		}
		layers = append(layers, head)
		stacked, isApplied := find(monad).(*types.App)
		if !isApplied || c.index.Instance(transformer, head) == nil {
			return layers
		}
		monad = stacked.Arg
	}
}
