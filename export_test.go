package starfold

import (
	"context"

	"github.com/starfold/starfold/internal/threshold"
)

// WithEagerThreads is WithThreads without the first stretch, which small tests never leave.
func WithEagerThreads(n int) Option {
	return func(c *config) {
		eager := *threshold.Usual()
		eager.LearningAlone, eager.NetworkAlone = 1, 1
		c.threads, c.thresholds = n, &eager
	}
}

// WithThresholdsOf uses those of a context.
func WithThresholdsOf(ctx context.Context) Option {
	return func(c *config) { c.thresholds = threshold.Of(ctx) }
}
