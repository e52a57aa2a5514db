package output

import (
	"cmp"
	"os"
	"path/filepath"
)

// WriteDurably replaces a file, whose content is on the disk before anyone can see its name.
func WriteDurably(path string, content []byte) error {
	draft := draftName(path)
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(draft)
	_, err = file.Write(content)
	err = cmp.Or(err, file.Sync(), file.Close())
	if err != nil {
		return err
	}
	err = os.Rename(draft, path)
	if err == nil {
		syncFolder(filepath.Dir(path))
	}
	return err
}

// syncFolder makes a new name last. Not all systems can, or need to.
func syncFolder(path string) {
	folder, err := os.Open(path)
	if err == nil {
		_, _ = folder.Sync(), folder.Close()
	}
}
