package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"starfold": main}) }

func TestScripts(t *testing.T) {
	examples, err := filepath.Abs("../../examples")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "needs": needs},
		Setup: func(env *testscript.Env) error {
			env.Setenv("EXAMPLES", examples)
			env.Values[testKey{}] = env.T()
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return nil
		},
	})
}

// exits runs a command and requires an exit status other than 0.
func exits(script *testscript.TestScript, _ bool, args []string) {
	if err := script.Exec(args[1], args[2:]...); fmt.Sprint(err) != "exit status "+args[0] {
		script.Fatalf("got %v, want exit status %s", err, args[0])
	}
}

type testKey struct{}

// needs ends a script as [modeltest.Missing] does, unless a program is there.
func needs(script *testscript.TestScript, _ bool, args []string) {
	require(script.Value(testKey{}).(testing.TB), args[0])
}

func TestInterruptWhileReading(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot send an interrupt to one process")
	}
	var output strings.Builder
	command := exec.CommandContext(t.Context(), "starfold", "solve", "-")
	command.Stdout = &output
	stdin, err := command.StdinPipe()
	if err != nil || command.Start() != nil {
		t.Fatal(err)
	}
	// More than a pipe holds: once it is written, the command is reading.
	if _, err := fmt.Fprint(stdin, "<instance>", strings.Repeat(" ", 4<<20)); err != nil {
		t.Fatal(err)
	}
	if err := command.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if err := command.Wait(); err != nil || !strings.HasPrefix(output.String(), "s UNKNOWN\nc stopped by interrupt\n") {
		t.Errorf("got %q, %v", output.String(), err)
	}
}
