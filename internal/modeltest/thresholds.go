package modeltest

import (
	"context"
	"math"
	"reflect"

	"github.com/starfold/starfold/internal/threshold"
)

// LowThresholds returns a context in which none, some or most of the thresholds are forced
// low. It finds them by reflection, so that no new one is forgotten.
func (r Random) LowThresholds(ctx context.Context) context.Context {
	const highest = 256
	low, share := *threshold.Usual(), Pick(r, 0, 0.3, 0.6, 0.9)
	for _, field := range reflect.ValueOf(&low).Elem().Fields() {
		if r.Float64() < share {
			field.SetInt(int64(math.Pow(float64(min(field.Int(), highest)), r.Float64()*r.Float64())))
		}
	}
	return threshold.With(ctx, &low)
}

// Eager returns a context in which no strategy waits, and turns are short.
func Eager(ctx context.Context) context.Context {
	const shortTurn = 1 << 10
	t := *threshold.Of(ctx)
	t.TicksBeforeRelaxing, t.YouthTicks, t.YouthForExtent, t.FailuresBeforeBreaking = 0, 1, 0, 0
	t.FirstTurnTicks, t.TurnTicks = 1, min(t.TurnTicks, shortTurn)
	return threshold.With(ctx, &t)
}
