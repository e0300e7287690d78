package safefile

import "os"

// syncEvery is how many bytes may wait for the disk before it is asked to take them.
const syncEvery = 16 << 20

// A syncingFile sends a long file to the disk while more is being made, so that little is left to wait for at the end.
type syncingFile struct {
	file    *os.File
	waiting int
	running chan error // the result of the last Sync, or nil before the first
}

func (f *syncingFile) Write(text []byte) (int, error) {
	if f.waiting += len(text); f.waiting >= syncEvery && (f.running == nil || len(f.running) > 0) {
		if err := f.wait(); err != nil {
			return 0, err
		}
		done := make(chan error, 1)
		f.waiting, f.running = 0, done
		go func() { done <- f.file.Sync() }()
	}
	return f.file.Write(text)
}

// wait returns the result of the last Sync. The system reports a failure only once, so none may be dropped.
func (f *syncingFile) wait() (err error) {
	if f.running != nil {
		err, f.running = <-f.running, nil
	}
	return err
}

// sync returns when all that was written is on the disk.
func (f *syncingFile) sync() error {
	if err := f.wait(); err != nil {
		return err
	}
	return f.file.Sync()
}
