// Package safefile writes files whole or not at all.
package safefile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

// Check reports, before any work is done, whether path is a sensible place to
// write. It must not be one of the inputs.
func Check(path string, inputs ...fs.FileInfo) error {
	if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
		return fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(path))
	}
	existing, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	if !existing.Mode().IsRegular() {
		return fmt.Errorf("cannot write %s: it is not a plain file", path)
	}
	for _, input := range inputs {
		if os.SameFile(existing, input) {
			return fmt.Errorf("will not write %s: it is the input", path)
		}
	}
	return nil
}

// Write fills a new file beside path and then renames it, so a failure leaves
// whatever was there before. A link is followed, and a file keeps its permissions.
func Write(path string, fill func(io.Writer) error) (err error) {
	target := resolve(path)
	partial := filepath.Join(filepath.Dir(target), fmt.Sprintf("%s%x.part", partialPrefix(os.Getpid()), rand.Uint64()))
	file, err := os.OpenFile(partial, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	defer func() {
		if err != nil {
			_ = os.Remove(partial) // the first error is the one to report
			err = fmt.Errorf("cannot write %s: %w", path, err)
		}
	}()
	syncing := &syncingFile{file: file}
	buffered := bufio.NewWriterSize(syncing, 1<<14)
	if err = fill(buffered); err == nil {
		err = buffered.Flush()
	}
	if old, statErr := os.Stat(target); statErr == nil && err == nil {
		err = file.Chmod(old.Mode().Perm())
	}
	if err == nil {
		err = syncing.sync()
	}
	if err = errors.Join(err, file.Close()); err != nil {
		return err
	}
	return os.Rename(partial, target)
}

// Abandon removes what a process has left of a Write to path that will never return.
func Abandon(path string, process int) {
	folder := filepath.Dir(resolve(path))
	entries, _ := os.ReadDir(folder) // the caller has a graver error to report
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), partialPrefix(process)) {
			_ = os.Remove(filepath.Join(folder, entry.Name()))
		}
	}
}

func partialPrefix(process int) string { return fmt.Sprintf(".unround-%d-", process) }

func resolve(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}
