package main

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
)

// A cache is a folder of transcripts, or "" to keep none.
type cache string

// recall only calls run if it has no transcript for the key. A damaged file counts as none.
func (c cache) recall(key string, run func() (transcript, error)) (transcript, error) {
	if c == "" {
		return run()
	}
	name := fmt.Sprintf("%x.json", sha256.Sum256([]byte(key)))
	var t transcript
	saved, err := os.ReadFile(filepath.Join(string(c), name))
	if err == nil && json.Unmarshal(saved, &t) == nil {
		return t, nil
	}
	t, err = run()
	if err != nil {
		return t, err
	}
	saved, err = json.Marshal(t)
	if err != nil {
		return t, err
	}
	return t, writeInto(string(c), name, saved)
}

func writeInto(folder, name string, content []byte) error {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, name), content, 0o644)
}
