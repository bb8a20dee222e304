package probe

import (
	"errors"
	"math"
	"reflect"
)

// identical is stricter than == on zeros, looser on NaN, and accepts any type.
func identical(x, y any) bool {
	var a, b digest
	a.add(reflect.ValueOf(x), byAddress)
	b.add(reflect.ValueOf(y), byAddress)
	return a == b
}

// A digest is a hash of a sequence of values.
type digest uint64

// byAddress is the depth at which pointers stand for themselves.
const byAddress = -1

func (d *digest) mix(n uint64) {
	h := (uint64(*d) ^ n) * 0x9e3779b97f4a7c15
	*d = digest(h ^ h>>29 + 1)
}

// add hashes v, and what it points to down to the given depth.
func (d *digest) add(v reflect.Value, depth int) {
	d.mix(uint64(v.Kind()))
	switch {
	case !v.IsValid():
	case v.CanInt():
		d.mix(uint64(v.Int()))
	case v.CanUint():
		d.mix(v.Uint())
	case v.CanFloat():
		if f := v.Float(); !math.IsNaN(f) {
			d.mix(math.Float64bits(f))
		}
	default:
		d.addOther(v, depth)
	}
}

func (d *digest) addOther(v reflect.Value, depth int) {
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			d.add(v.Field(i), depth)
		}
	case reflect.Array, reflect.String:
		d.addElements(v, depth)
	case reflect.Interface:
		d.add(v.Elem(), depth)
	default:
		if !v.IsZero() {
			d.mix(1)
			d.addReferent(v, depth)
		}
	}
}

func (d *digest) addElements(v reflect.Value, depth int) {
	d.mix(uint64(v.Len()))
	for i := range v.Len() {
		d.add(v.Index(i), depth)
	}
}

func (d *digest) addReferent(v reflect.Value, depth int) {
	switch kind := v.Kind(); {
	case kind == reflect.Bool || depth == 0:
	case depth == byAddress:
		d.mix(uint64(v.Pointer()))
		if kind == reflect.Slice {
			d.mix(uint64(v.Len()))
			d.mix(uint64(v.Cap()))
		}
	case kind == reflect.Pointer:
		d.add(v.Elem(), depth-1)
	case kind == reflect.Slice:
		d.addElements(v, depth-1)
	case kind == reflect.Chan:
		d.mix(uint64(v.Len()))
	case kind == reflect.Map:
		var sum digest // a sum, because the order of entries varies
		for key, value := range v.Seq2() {
			var entry digest
			entry.add(key, depth-1)
			entry.add(value, depth-1)
			sum += entry
		}
		d.mix(uint64(sum))
	}
}

// change gives every part of v another value: a near one, or harshly the zero value.
func change(v reflect.Value, harshly bool) {
	switch kind := v.Kind(); {
	case kind == reflect.Struct:
		for i := range v.NumField() {
			field := v.Field(i) // by address, to reach unexported fields
			change(reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem(), harshly)
		}
	case kind == reflect.Array:
		for i := range v.Len() {
			change(v.Index(i), harshly)
		}
	case harshly && !v.IsZero():
		v.SetZero()
	case v.CanInt():
		v.SetInt(v.Int() + 1)
	case v.CanUint():
		v.SetUint(v.Uint() + 1)
	case kind == reflect.Bool:
		v.SetBool(!v.Bool())
	case kind == reflect.String:
		v.SetString(v.String() + "~")
	case v.CanFloat():
		v.SetFloat(-12345)
	default:
		v.Set(fresh(v.Type()))
	}
}

// fresh returns a reference that no program has seen.
func fresh(t reflect.Type) reflect.Value {
	switch t.Kind() {
	case reflect.Pointer:
		p := reflect.New(t.Elem())
		change(p.Elem(), false)
		return p
	case reflect.Slice:
		return reflect.MakeSlice(t, 5, 5)
	case reflect.Map:
		return reflect.MakeMap(t)
	case reflect.Chan:
		return reflect.MakeChan(t, 3)
	case reflect.Func:
		return reflect.MakeFunc(t, func([]reflect.Value) []reflect.Value { panic("spoiled") })
	}
	if err := reflect.ValueOf(errors.New("spoiled")); err.Type().AssignableTo(t) {
		return err
	}
	return reflect.Zero(t)
}
