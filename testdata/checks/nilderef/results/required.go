package results

import (
	"errors"

	"checks/lib"
)

func entry(entries map[string]*lib.Node, key string, required bool) (*lib.Node, error) {
	node := entries[key]
	if node == nil && required {
		return nil, errors.New(key)
	}
	return node, nil
}

func successor(entries map[string]*lib.Node, key string, required bool) (*int, error) {
	node, err := entry(entries, key, required)
	if err != nil || node == nil {
		return nil, err
	}
	if node.Next == nil && !required {
		return nil, nil
	}
	return &node.Value, nil
}

const isRequired = true

func flagHandedOn(entries map[string]*lib.Node, key string) (int, error) {
	n, err := successor(entries, key, isRequired)
	if err != nil {
		return 0, err
	}
	return *n, nil
}

func flagNotKnown(entries map[string]*lib.Node, key string, required bool) (int, error) {
	n, err := successor(entries, key, required)
	if err != nil {
		return 0, err
	}
	return *n, nil // want `n may be nil here when successor returns no error`
}
