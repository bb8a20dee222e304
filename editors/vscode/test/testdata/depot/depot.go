package depot

func Stock(counted bool, count func() *int) int {
	var depotStock *int
	if counted {
		depotStock = count()
	}
	return *depotStock
}
