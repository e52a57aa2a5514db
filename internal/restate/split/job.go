package split

import (
	_ "embed"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
)

//go:embed job.sh
var jobScript string

// mostTasks is the largest job array that Slurm takes by default.
const mostTasks = 1000

// Task returns the one of the job array that runs a part.
func Task(part int) int { return (part-1)%mostTasks + 1 }

// ScriptPath returns the path of a folder's job script, as one word for a shell.
func ScriptPath(folder string) string {
	path := filepath.Join(folder, scriptName)
	if strings.HasPrefix(path, "-") { // It would pass for an option.
		path = "./" + path
	}
	return shellWord(path)
}

var plainWord = regexp.MustCompile(`^[\w./-]+$`)

func shellWord(text string) string {
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

func (m *Manifest) script(executable string) string {
	return strings.NewReplacer(
		"@TASKS@", fmt.Sprint(min(len(m.Parts), mostTasks)), "@PARTS@", fmt.Sprint(len(m.Parts)), "@EXTENSION@", m.Extension,
		"@STARFOLD@", shellWord(executable),
	).Replace(jobScript)
}
