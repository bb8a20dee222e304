package driver

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
)

// An overlayFile is what the go command's -overlay flag names. An empty replacement deletes the file.
type overlayFile struct{ Replace map[string]string }

// readReplacements reads the file that -overlay names in GOFLAGS, if it does.
func (d *Driver) readReplacements(env *goEnv) (map[string]string, error) {
	path := env.flag("overlay")
	if path == "" {
		return nil, nil
	}
	var overlay overlayFile
	data, err := os.ReadFile(d.abs(path))
	if err == nil {
		err = json.Unmarshal(data, &overlay)
	}
	if err != nil {
		return nil, fmt.Errorf("reading the overlay that GOFLAGS names: %w", err)
	}
	replaced := make(map[string]string)
	for from, to := range overlay.Replace {
		if to != "" {
			to = d.abs(to)
		}
		replaced[d.abs(from)] = to
	}
	return replaced, nil
}

// withOverlay calls run with the flags that show a request's overlay to the go
// command. They take the place of an overlay in GOFLAGS, and so include it.
func (g *graph) withOverlay(overlay map[string][]byte, run func(flags []string) error) error {
	if len(overlay) == 0 {
		return run(nil)
	}
	dir, err := os.MkdirTemp("", "flowvet-overlay-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	replace := make(map[string]string)
	maps.Copy(replace, g.replaced)
	count := 0
	for path, text := range overlay {
		if replace[path] = ""; text != nil {
			count++
			replace[path] = filepath.Join(dir, fmt.Sprint(count, "-", filepath.Base(path)))
			if err := os.WriteFile(replace[path], text, 0o600); err != nil {
				return err
			}
		}
	}
	index := filepath.Join(dir, "overlay.json")
	data, err := json.Marshal(overlayFile{replace})
	if err == nil {
		err = os.WriteFile(index, data, 0o600)
	}
	if err != nil {
		return err
	}
	flags := []string{"-overlay=" + index}
	if g.env.flag("mod") == "mod" {
		flags = append(flags, "-mod=readonly") // text that is not on disk must not change go.mod
	}
	return run(flags)
}
