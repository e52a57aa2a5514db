// Package minizinc installs Starfold as a solver for the MiniZinc driver, and compiles
// models, or some of their constraints, to explain their conflicts.
package minizinc

import (
	"embed"
	"encoding/json"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"

	"github.com/starfold/starfold/internal/files/output"
)

// The library tells the compiler which constraints to leave whole.
//
//go:embed library/*.mzn
var library embed.FS

const (
	configurationName = "starfold.msc"
	libraryName       = "starfold-mznlib"
)

type configuration struct {
	ID             string      `json:"id"`
	Name           string      `json:"name"`
	Description    string      `json:"description"`
	Version        string      `json:"version"`
	Executable     string      `json:"executable"`
	Library        string      `json:"mznlib"`
	Tags           []string    `json:"tags"`
	StandardFlags  []string    `json:"stdFlags"`
	ExtraFlags     [][4]string `json:"extraFlags"`
	SupportsFzn    bool        `json:"supportsFzn"`
	NeedsSolns2Out bool        `json:"needsSolns2Out"`
}

// UserFolder returns the folder in which MiniZinc looks for the user's own solvers.
func UserFolder() (string, error) {
	if runtime.GOOS == "windows" {
		roaming, err := os.UserConfigDir()
		return filepath.Join(roaming, "MiniZinc", "solvers"), err
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".minizinc", "solvers"), err
}

// Install writes the library and the configuration for an executable into a folder,
// in place of any earlier ones. It returns the path of the configuration.
func Install(folder, executable, version string) (string, error) {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return "", err
	}
	err := output.ReplaceFolder(filepath.Join(folder, libraryName), func(fresh string) error {
		files, err := fs.Sub(library, "library")
		if err != nil {
			return err
		}
		return os.CopyFS(fresh, files)
	})
	if err != nil {
		return "", err
	}
	path := filepath.Join(folder, configurationName)
	return path, output.WriteFiles(output.File{Path: path, Write: func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		return encoder.Encode(configuration{
			ID: "com.github.starfold.starfold", Name: "Starfold", Version: version,
			Description: "Clause learning, after substituting functional variables away",
			Executable:  executable, Library: libraryName, Tags: []string{"cp", "lcg", "int", "restart"},
			StandardFlags: []string{"-a", "-n", "-i", "-f", "-s", "-v", "-p", "-r", "-t"},
			ExtraFlags: [][4]string{
				{"--no-eliminate", "Keep the functional variables", "bool", "false"},
				{"--gap", "Stop this close to the proved bound, such as 1% or 5", "string", "0"},
			},
			SupportsFzn: true, NeedsSolns2Out: true,
		})
	}})
}
