package simplify

import (
	"encoding/binary"

	"github.com/starfold/starfold/model"
)

// Key returns a string that is equal for equal expressions.
func Key(e model.Expr) string { return string(appendKey(make([]byte, 0, 64), e)) }

func appendKey(text []byte, e model.Expr) []byte {
	switch e := e.(type) {
	case model.Var:
		return binary.AppendUvarint(append(text, 'v'), uint64(e.Index()))
	case model.Const:
		return binary.AppendVarint(append(text, 'c'), int64(e))
	case model.Lookup:
		text = binary.AppendUvarint(append(text, '['), uint64(len(e.Keys)))
		for i, k := range e.Keys {
			text = binary.AppendVarint(binary.AppendVarint(text, k), e.Values[i])
		}
		return appendKey(text, e.Of)
	case model.Call:
		text = append(text, '(', byte(e.Op))
		for _, arg := range e.Args {
			text = appendKey(text, arg)
		}
	}
	return append(text, ')')
}
