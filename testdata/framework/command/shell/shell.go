package shell

import "os/exec"

type Shell struct{ Dir string }

func (s Shell) Run(label string, words ...string) error {
	println(label)
	return start(words)
}

func start(words []string) error { return exec.Command("sh", words...).Run() }
