package main

import (
	"bufio"
	"encoding/json"
	"math/big"

	"github.com/starfold/starfold/model"
)

type jsonAnswer struct {
	Status     string          `json:"status"`
	Objective  json.Number     `json:"objective,omitempty"`
	Objectives []int64         `json:"objectives,omitempty"`
	Solution   json.RawMessage `json:"solution,omitempty"`
	Bound      json.Number     `json:"bound,omitempty"`
	Cutoff     *int64          `json:"cutoff,omitempty"`
	Count      *big.Int        `json:"count,omitempty"`
	Complete   *bool           `json:"complete,omitempty"`
	Stopped    string          `json:"stopped,omitempty"`
	Reason     string          `json:"reason,omitempty"`
	Rerun      []int           `json:"rerun,omitempty"`
	Checksum   string          `json:"checksum,omitempty"`
	Stats      jsonStats       `json:"stats"`
}

type jsonStats struct {
	Variables        int                    `json:"variables"`
	Eliminated       int                    `json:"eliminated"`
	ByRule           jsonRules              `json:"eliminated_by"`
	Failures         int64                  `json:"failures"`
	Nodes            int64                  `json:"nodes"`
	Restarts         int64                  `json:"restarts"`
	Solutions        int64                  `json:"solutions"`
	EliminateSeconds float64                `json:"eliminate_seconds"`
	Seconds          float64                `json:"seconds"`
	Relaxation       map[string]json.Number `json:"relaxation,omitempty"`
}

type jsonRules struct {
	Constant int `json:"constant"`
	Affine   int `json:"affine"`
	Function int `json:"function"`
	Helper   int `json:"helper"`
	Gauss    int `json:"gauss"`
	Join     int `json:"join"`
}

type jsonPrinter struct {
	*bufio.Writer
	instance *instance
	text     []byte
}

func (p *jsonPrinter) solution(a model.Assignment) error {
	p.text = p.instance.appendJSON(append(p.text[:0], `{"solution":`...), a)
	if objective, _ := p.instance.Objective(); objective != nil {
		value, _ := objective.Eval(a)
		p.text = append(append(p.text, `,"objective":`...), p.instance.formatObjective(&value)...)
	}
	if values := allObjectives(p.instance.Model, a); values != nil {
		list, _ := json.Marshal(values) // Integers always encode.
		p.text = append(append(p.text, `,"objectives":`...), list...)
	}
	p.text = append(p.text, "}\n"...)
	_, err := p.Write(p.text)
	return err
}

func appendString(text []byte, s string) []byte {
	for i := range len(s) {
		if s[i] < '0' || s[i] > 'z' || s[i] == '\\' {
			quoted, _ := json.Marshal(s) // A string always encodes.
			return append(text, quoted...)
		}
	}
	return append(append(append(text, '"'), s...), '"')
}

func (*jsonPrinter) improvement(model.Assignment) {}

func (*jsonPrinter) unsupported() {}

func (p *jsonPrinter) finish(a *answer) {
	result := jsonAnswer{Status: a.Status.String(), Bound: p.instance.formatObjective(a.bound), Cutoff: a.cutoff, Count: a.Count, Stopped: a.stopped, Reason: a.reason, Rerun: a.rerun, Checksum: p.instance.checksum, Stats: jsonStats{
		Variables: a.Stats.Variables, Eliminated: a.Stats.Eliminated, ByRule: jsonRules(a.Stats.ByRule),
		Failures: a.Stats.Failures, Nodes: a.Stats.Nodes, Restarts: a.Stats.Restarts, Solutions: a.Stats.Solutions,
		EliminateSeconds: a.Stats.EliminateTime.Seconds(), Seconds: a.Stats.Time.Seconds(),
	}}
	if a.unbounded {
		result.Status = "UNBOUNDED"
	}
	if a.Solution != nil {
		result.Solution = p.instance.appendJSON(nil, a.Solution)
		if p.instance.optimises() {
			result.Objective, result.Objectives = p.instance.formatObjective(&a.Objective), allObjectives(p.instance.Model, a.Solution)
		}
	}
	result.Stats.Relaxation = map[string]json.Number{}
	for _, f := range relaxationFigures(p.instance, a.Stats.Relaxation) {
		result.Stats.Relaxation[f.snake] = f.value
	}
	if a.listed {
		result.Complete = &a.complete
	}
	_ = json.NewEncoder(p).Encode(result)
}
