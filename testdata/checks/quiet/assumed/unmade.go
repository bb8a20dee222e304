package assumed

// The package makes no Catalog, so it has no constructor that could have forgotten the map.
type Catalog struct{ prices map[string]int }

func (c *Catalog) Set(name string, price int) { c.prices[name] = price }
