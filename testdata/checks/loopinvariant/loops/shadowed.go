package loops

// uninit reports this one, and names the :=.
func conditionShadowed(token string, fetch func(string) string) {
	for token != "" {
		token := fetch(token)
		println(token)
	}
}
