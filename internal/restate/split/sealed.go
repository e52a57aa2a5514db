package split

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/internal/files/output"
)

// A sealed file holds a fact about one instance. Its seal is the checksum of the instance's
// checksum and the fact, so a damaged or foreign file fails the same test.
type sealed struct {
	Fact json.RawMessage `json:"fact"`
	Seal string          `json:"seal"`
}

func seal(instance string, fact []byte) string {
	return input.Checksum(slices.Concat([]byte(instance), fact))
}

func writeSealed[Fact Solution | boundFact](path, instance string, fact Fact) error {
	text, err := json.Marshal(fact)
	if err != nil {
		return err
	}
	// Only the last folder is made, so that a split that was removed stays so.
	err = os.Mkdir(filepath.Dir(path), 0o777)
	if err != nil && !errors.Is(err, fs.ErrExist) {
		return err
	}
	text, _ = json.Marshal(sealed{text, seal(instance, text)}) // The fact has just been encoded.
	return output.WriteDurably(path, append(text, '\n'))
}

func readSealed[Fact Solution | boundFact](path, instance string) (fact Fact, isIntact bool) {
	text, err := os.ReadFile(path)
	if err != nil {
		return fact, false
	}
	var file sealed
	err = json.Unmarshal(text, &file)
	if err != nil || file.Seal != seal(instance, file.Fact) {
		return fact, false
	}
	err = json.Unmarshal(file.Fact, &fact)
	return fact, err == nil
}
