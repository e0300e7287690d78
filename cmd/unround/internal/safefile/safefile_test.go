package safefile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAFailedWriteLeavesTheOldFileAlone(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "out")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o600))
	broken := errors.New("broken")
	require.ErrorIs(t, Write(path, func(w io.Writer) error {
		_, err := w.Write(make([]byte, 1<<20))
		return errors.Join(err, broken)
	}), broken)
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, "old", string(text))
	entries, err := os.ReadDir(folder)
	require.NoError(t, err)
	require.Len(t, entries, 1)
}

func TestALongFileIsWrittenWhole(t *testing.T) {
	path, text := filepath.Join(t.TempDir(), "out"), make([]byte, syncEvery/2+1)
	require.NoError(t, Write(path, func(w io.Writer) (err error) {
		for i := 0; i < 5 && err == nil; i++ {
			_, err = w.Write(text)
		}
		return err
	}))
	info, err := os.Stat(path)
	require.NoError(t, err)
	require.EqualValues(t, 5*len(text), info.Size())
}

func TestAbandonRemovesOnlyThatProcessesPart(t *testing.T) {
	folder := t.TempDir()
	path, stop := filepath.Join(folder, "out"), errors.New("stop")
	require.ErrorIs(t, Write(path, func(io.Writer) error {
		for i, process := range []int{os.Getpid() + 1, os.Getpid()} {
			Abandon(path, process)
			entries, err := os.ReadDir(folder)
			require.NoError(t, err)
			require.Len(t, entries, 1-i)
		}
		return stop
	}), stop)
}
