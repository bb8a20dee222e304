package loops

import (
	"strings"

	"checks/lib"
)

func fewPasses(name string) bool {
	for _, extension := range []string{".pem", ".crt"} {
		if lower := strings.ToLower(name); strings.HasSuffix(lower, extension) {
			return true
		}
	}
	return false
}

func oneMistake(target string, groups [][]string) {
	for _, group := range groups {
		lib.Use(strings.ToLower(target)) // want `gives the same result on every pass`
		for _, name := range group {
			lib.Use(name, strings.ToLower(target))
		}
	}
}

func pieceOfText(schema string, tables []string) {
	for _, table := range tables {
		lib.Use(table + " in " + strings.ToUpper(schema))
	}
}

func pieceOfReplacement(name string, lines []string) {
	for i, line := range lines {
		lines[i] = strings.ReplaceAll(line, "$NAME", strings.ToUpper(name))
	}
}

func pieceOfLiteral(schema string, tables []string) {
	for _, table := range tables {
		lib.Use([]string{strings.ToUpper(schema), table}, struct{ schema string }{schema: strings.ToLower(schema)})
	}
}

func operandOfSearch(query string, lines []string) {
	for _, line := range lines {
		lib.Use(strings.Contains(line, strings.ToLower(query)))
		lib.Use(strings.Count(line, strings.ToUpper(query))) // want `gives the same result on every pass`
	}
}

func fewPassesByName(name string) bool {
	extensions := []string{".pem", ".crt"}
	for _, extension := range extensions {
		if lower := strings.ToLower(name); strings.HasSuffix(lower, extension) {
			return true
		}
	}
	return false
}

func literalThatGrows(name string, more []string) bool {
	extensions := []string{".pem", ".crt"}
	extensions = append(extensions, more...)
	for _, extension := range extensions {
		if lower := strings.ToLower(name); strings.HasSuffix(lower, extension) { // want `gives the same result on every pass`
			return true
		}
	}
	return false
}
