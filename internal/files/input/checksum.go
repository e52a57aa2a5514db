package input

import (
	"fmt"
	"hash/crc32"
	"io"
	"sync"
)

var castagnoli = sync.OnceValue(func() *crc32.Table { return crc32.MakeTable(crc32.Castagnoli) })

// Checksum returns the CRC-32C of a text, which costs next to nothing beside reading it.
func Checksum(text []byte) string { return fmt.Sprintf("%08x", crc32.Checksum(text, castagnoli())) }

// Summed passes on a text from [Open]. Once that is read, checksum returns its [Checksum].
func Summed(text io.Reader) (_ io.Reader, checksum func() string) {
	sum := crc32.New(castagnoli())
	return cleanText{io.TeeReader(text, sum)}, func() string { return fmt.Sprintf("%08x", sum.Sum32()) }
}
