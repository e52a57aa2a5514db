package main

import (
	"bufio"

	"github.com/starfold/starfold/model"
)

// A printer writes answers in one protocol. A write error stays in its buffer.
type printer interface {
	solution(model.Assignment) error
	improvement(model.Assignment)
	finish(*answer)
	unsupported()
	Flush() error
}

func newPrinter(out *bufio.Writer, in *instance, flags *solveFlags) printer {
	switch {
	case flags.json:
		return &jsonPrinter{Writer: out, instance: in}
	case in.isFlatZinc:
		return &flatZincPrinter{Writer: out, instance: in, statistics: flags.statistics}
	}
	return competitionPrinter{out, in, flags.statistics}
}
