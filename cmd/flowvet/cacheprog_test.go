package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
)

type cacheRequest struct {
	ID                 int64
	Command            string
	ActionID, OutputID []byte
	BodySize           int64
}

type cacheResponse struct {
	ID            int64
	KnownCommands []string
	Miss          bool
	OutputID      []byte
	Size          int64
	DiskPath      string
}

// serveBuildCache is a GOCACHEPROG that keeps its entries in the folder that
// its argument names. It stands for a cache that machines share.
func serveBuildCache() {
	in, out := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	response := cacheResponse{KnownCommands: []string{"get", "put"}}
	for out.Encode(response) == nil {
		var request cacheRequest
		var body []byte
		err := in.Decode(&request)
		if errors.Is(err, io.EOF) {
			return
		}
		if err == nil && request.BodySize > 0 {
			err = in.Decode(&body)
		}
		if err == nil {
			response, err = answer(os.Args[1], request, body)
		}
		if err != nil {
			log.Fatal(err)
		}
		response.ID = request.ID
	}
}

func answer(dir string, request cacheRequest, body []byte) (response cacheResponse, err error) {
	index := filepath.Join(dir, fmt.Sprintf("%x.action", request.ActionID))
	if request.Command == "get" {
		entry, err := os.ReadFile(index)
		if err != nil {
			return cacheResponse{Miss: true}, nil
		}
		err = json.Unmarshal(entry, &response)
		return response, err
	}
	path := filepath.Join(dir, fmt.Sprintf("%x.output", request.ActionID))
	response = cacheResponse{OutputID: request.OutputID, Size: request.BodySize, DiskPath: path}
	entry, err := json.Marshal(response)
	return response, errors.Join(err, os.WriteFile(path, body, 0o666), os.WriteFile(index, entry, 0o666))
}
