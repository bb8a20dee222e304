package baseline

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// applyFilters replaces each blob that a filter such as git-crypt has made by what a checkout would have.
func (r repository) applyFilters(ctx context.Context, files, blobs []string, texts [][]byte) error {
	if len(files) == 0 {
		return nil
	}
	out, err := r.git(ctx, strings.Join(files, "\x00"), "check-attr", "-z", "--stdin", "filter")
	for i, answer := range slices.Collect(slices.Chunk(strings.Split(out, "\x00"), 3)) { // path, attribute, value
		if err == nil && len(answer) == 3 && answer[2] != "unspecified" && answer[2] != "unset" {
			name, _ := filepath.Rel(string(r), files[i]) // it was joined to r
			var text string
			text, err = r.git(ctx, "", "cat-file", "--filters", "--path="+filepath.ToSlash(name), blobs[i])
			texts[i] = []byte(text)
		}
	}
	return err
}

// tree returns the paths and the blobs of a commit's source files, whose mode is or is not that of a link.
func (r repository) tree(ctx context.Context, commit string, links bool) (names []string, texts [][]byte, err error) {
	entries, err := r.list(ctx, "ls-tree", "-z", "-r", commit)
	if err != nil {
		return nil, nil, err
	}
	var blobs []string
	for _, entry := range entries {
		about, name, _ := strings.Cut(entry, "\t")
		if fields := strings.Fields(about); len(fields) == 3 && fields[1] == "blob" && (fields[0] == modeSymlink) == links && affectsBuild(name) {
			names, blobs = append(names, name), append(blobs, fields[2])
		}
	}
	texts, err = r.readBlobs(ctx, blobs)
	return names, texts, err
}

// followLinks gives each source file that was a symbolic link the text that its target had.
func (r repository) followLinks(ctx context.Context, commit string, s *snapshot) error {
	names, targets, err := r.tree(ctx, commit, true)
	for i, target := range targets {
		link, path := r.path(names[i]), string(target)
		if !filepath.IsAbs(path) {
			path = filepath.Join(filepath.Dir(link), path)
		}
		text, _ := s.read(path) // one that led nowhere counts as absent
		s.set(link, text)
	}
	return err
}

// restoreSubmodule puts the files of a submodule that has been moved where they were. One that is not checked out counts as new.
func (r repository) restoreSubmodule(ctx context.Context, commit, former string, s *snapshot) {
	if _, err := os.Stat(r.path(".git")); err == nil {
		names, texts, _ := r.tree(ctx, commit, false)
		for i, text := range texts {
			s.set(filepath.Join(former, names[i]), text)
		}
	}
}
