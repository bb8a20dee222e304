package baseline

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
)

// A repository is the folder in which git runs. It gets only plumbing commands
// that write nothing: even git diff and git status refresh the index.
type repository string

func (r repository) git(ctx context.Context, input string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, "git", args...)
	cmd.Dir, cmd.Stdin = string(r), strings.NewReader(input)
	// Git gives its hooks these, which are right only in the folder where the hook starts, unless both are absolute.
	_, err := os.Stat(r.path(".git"))
	isNamed := filepath.IsAbs(os.Getenv("GIT_DIR")) && filepath.IsAbs(os.Getenv("GIT_WORK_TREE")) && err != nil
	cmd.Env = slices.DeleteFunc(cmd.Environ(), func(variable string) bool {
		name, _, _ := strings.Cut(variable, "=")
		return !isNamed && (name == "GIT_DIR" || name == "GIT_WORK_TREE") || name == "GIT_INDEX_FILE"
	})
	cmd.Env = append(cmd.Env, "GIT_OPTIONAL_LOCKS=0")
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && len(exit.Stderr) > 0 {
		return "", fmt.Errorf("git says: %s", strings.TrimPrefix(strings.TrimSpace(string(exit.Stderr)), "fatal: "))
	} else if err != nil {
		return "", fmt.Errorf("cannot run git: %w", err)
	}
	return string(out), nil
}

// list runs a command whose output is separated by NULs.
func (r repository) list(ctx context.Context, args ...string) ([]string, error) {
	out, err := r.git(ctx, "", args...)
	return strings.FieldsFunc(out, func(c rune) bool { return c == 0 }), err
}

func (r repository) path(name string) string { return filepath.Join(string(r), name) }

// findRepository returns the top of the work tree that holds dir, without symbolic links.
func findRepository(ctx context.Context, dir string) (repository, error) {
	top, err := repository(dir).git(ctx, "", "rev-parse", "--show-toplevel")
	return repository(paths.RealDir(filepath.Clean(strings.TrimSuffix(top, "\n")))), err
}

// resolve returns the hash of the commit that a revision names. "main..." is where HEAD left main.
func (r repository) resolve(ctx context.Context, revision string) (string, error) {
	args := []string{"rev-parse", "--verify", "--end-of-options", revision + "^{commit}"}
	base, isFork := strings.CutSuffix(strings.TrimSuffix(revision, "HEAD"), "...")
	if isFork {
		args = []string{"merge-base", "--end-of-options", base, "HEAD"}
	}
	commit, err := r.git(ctx, "", args...)
	if err != nil && revision == "HEAD" { // before the first commit, all is new
		commit, err = r.git(ctx, "", "hash-object", "-t", "tree", "--stdin")
	}
	if err == nil {
		return strings.TrimSpace(commit), nil
	}
	shallow, _ := r.git(ctx, "", "rev-parse", "--is-shallow-repository") // it only decides the advice
	switch {
	case !isFork && strings.Contains(revision, ".."):
		return "", errors.New("this is a range, not one revision: for where a branch began, write main... or pass what git merge-base prints")
	case strings.TrimSpace(shallow) == "true":
		return "", errors.New("this shallow clone does not have that revision: fetch it, or all with git fetch --unshallow " +
			"(fetch-depth: 0 in GitHub Actions, GIT_DEPTH: 0 in GitLab)")
	}
	return "", errors.New("the repository has no such revision: check its spelling, or fetch it")
}

// The modes of git's tree entries.
const (
	modeAbsent    = "000000"
	modeSymlink   = "120000"
	modeSubmodule = "160000"
)

// readChanges notes in s how a commit differs from the work tree.
func (r repository) readChanges(ctx context.Context, commit string, s *snapshot) error {
	tracked, err := r.list(ctx, "ls-files", "-z", "--cached")
	if err != nil {
		return err
	}
	untracked, err := r.list(ctx, "ls-files", "-z", "--others", "--exclude-standard")
	if err != nil {
		return err
	}
	// Each change is ":oldmode newmode oldhash newhash status", and then a path.
	changes, err := r.list(ctx, "diff-index", "-z", "--raw", "--no-renames", "--no-abbrev", "--ignore-submodules=none", commit, "--")
	if err != nil {
		return err
	}
	for _, name := range tracked {
		s.tracked[r.path(name)] = true
	}
	for _, name := range untracked {
		s.set(r.path(name), nil)
	}
	var files, blobs, newSubmodules []string
	lostSubmodules := make(map[string]string) // their commits, by path
	for change := range slices.Chunk(changes, 2) {
		fields := strings.Fields(strings.TrimPrefix(change[0], ":"))
		if len(fields) != 5 || len(change) != 2 {
			return fmt.Errorf("cannot read the output of git diff-index: %q", change)
		}
		switch mode, hash, path := fields[0], fields[2], r.path(change[1]); {
		case mode == modeAbsent:
			if s.set(path, nil); fields[1] == modeSubmodule {
				newSubmodules = append(newSubmodules, path)
			}
		case mode == modeSubmodule && fields[1] == modeAbsent:
			lostSubmodules[path] = hash
		case mode == modeSubmodule && fields[1] == modeSubmodule:
			// One that is not checked out, or is too shallow to have its old commit, counts as new.
			delete(s.tracked, path)
			_ = repository(path).readChanges(ctx, hash, s)
		case mode != modeSubmodule && mode != modeSymlink && affectsBuild(path):
			files, blobs = append(files, path), append(blobs, hash)
		}
	}
	for former, commit := range lostSubmodules {
		for _, path := range newSubmodules {
			repository(path).restoreSubmodule(ctx, commit, former, s)
		}
	}
	texts, err := r.readBlobs(ctx, blobs)
	if err != nil {
		return err
	}
	err = r.applyFilters(ctx, files, blobs, texts)
	for i, text := range texts {
		s.set(files[i], text)
	}
	return errors.Join(err, r.followLinks(ctx, commit, s))
}

func (r repository) readBlobs(ctx context.Context, hashes []string) ([][]byte, error) {
	if len(hashes) == 0 {
		return nil, nil
	}
	out, err := r.git(ctx, strings.Join(hashes, "\n")+"\n", "cat-file", "--batch=%(objectsize)")
	if err != nil {
		return nil, err
	}
	var texts [][]byte
	for _, hash := range hashes {
		header, rest, _ := strings.Cut(out, "\n")
		size, err := strconv.Atoi(header)
		if err != nil || size >= len(rest) {
			return nil, fmt.Errorf("git cannot read the object %s", hash)
		}
		texts, out = append(texts, append([]byte{}, rest[:size]...)), rest[size+1:]
	}
	return texts, nil
}
