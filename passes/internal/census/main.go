// Census counts how often each rule of the checks alone holds a finding back.
//
//	go run ./passes/internal/census [-list] DIR...
//
// Each folder is a module, and counts as one project. A rule that decides in
// one project or none was written for an example: fold it into a general one.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"text/tabwriter"
)

func main() {
	log.SetFlags(0)
	list := flag.Bool("list", false, "print each finding after its rule, in place of the counts")
	flag.Parse()
	if flag.NArg() == 0 {
		log.Fatal("usage: census [-list] DIR...")
	}
	findings, projects := make(map[rule]int), make(map[rule]int)
	for _, dir := range flag.Args() {
		found, broken, err := decisions(dir)
		if err != nil {
			log.Fatal(err)
		}
		if broken > 0 {
			log.Printf("%s: %d packages do not compile, and are left out", dir, broken)
		}
		for _, r := range allRules() {
			findings[r] += len(found[r])
			projects[r] += min(len(found[r]), 1)
			if *list {
				for _, finding := range found[r] {
					fmt.Printf("%s\t%s\n", r, finding)
				}
			}
		}
	}
	if *list {
		return
	}
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "Rule\tProjects\tFindings")
	for _, r := range allRules() {
		fmt.Fprintf(table, "%s\t%d\t%d\n", r, projects[r], findings[r])
	}
	if err := table.Flush(); err != nil {
		log.Fatal(err)
	}
}
