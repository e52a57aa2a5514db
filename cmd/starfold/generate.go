package main

import (
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/starfold/starfold/internal/modeltest/family"
)

func generateCommand() *cobra.Command {
	var p family.Parameters
	kind := choice{names: []string{string(family.Arbitrary), string(family.Permutation), string(family.Identity)}}
	command := &cobra.Command{
		Use:   "generate N D E NF T",
		Short: "Write a random binary instance of the paper's family",
		Long: "Write an XCSP3 instance with N variables of D values and E constraints.\n" +
			"NF of those are functions. Each of the others allows the share T of all pairs.",
		Example: "  starfold generate 50 50 710 10 0.8 --seed 7 > random.xml",
		Args:    operands("N", "D", "E", "NF", "T"),
		RunE: func(command *cobra.Command, args []string) (err error) {
			for i, field := range []*int{&p.Variables, &p.Values, &p.Constraints, &p.Functions} {
				if *field, err = strconv.Atoi(args[i]); err != nil {
					return fmt.Errorf("%q should be an integer", args[i])
				}
			}
			if p.Tightness, err = strconv.ParseFloat(args[4], 64); err != nil {
				return fmt.Errorf("%q should be a number from 0 to 1", args[4])
			}
			p.Kind = family.Kind(kind.String())
			if err := p.Validate(); err != nil {
				return err
			}
			return blameInput(p.WriteXCSP3(command.OutOrStdout()))
		},
	}
	command.Flags().Uint64Var(&p.Seed, "seed", 1, "the same `N` gives the same instance")
	command.Flags().Var(&kind, "functions", "how the functions are drawn")
	return command
}
