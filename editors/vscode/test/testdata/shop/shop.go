package shop

func Price(known bool, find func() *int) int {
	var shopPrice *int
	if known {
		shopPrice = find()
	}
	return *shopPrice
}

func Area(width, height, margin int, show func(int)) int {
	size := width*height + margin
	return size
}
