// .ci/platforms lays this file over cmd/unround. The build then runs one command after another,
// since an emulator takes far longer to start a program than to run a small instance.
package main

import (
	"bytes"
	"context"
	"encoding/json"
	"os"
)

func init() {
	for requests, replies := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout); ; {
		var request struct {
			Args  []string
			Input []byte
		}
		if requests.Decode(&request) != nil {
			os.Exit(0)
		}
		var stdout, stderr bytes.Buffer
		status := execute(context.Background(), rootCommand(request.Args), request.Args, bytes.NewReader(request.Input), &stdout, &stderr)
		if replies.Encode(map[string]any{"Status": status, "Stdout": stdout.Bytes(), "Stderr": stderr.Bytes()}) != nil {
			os.Exit(1)
		}
	}
}
