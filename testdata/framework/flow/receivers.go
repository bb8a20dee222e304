package fixture

type outer struct {
	pair
	other *pair
	field func()
}

func receivers(o *outer, err error) {
	o.setB()              // receiver: o
	o.other.setB()        // receiver: o.other
	defer (o.pair.setB)() // receiver: o.pair
	go o.other.setB()     // receiver: o.other
	see(err.Error())      // receiver: err
	(*pair).setB(o.other)
	o.field()
	work()
}
