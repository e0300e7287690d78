package fuzz

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"sync"

	"github.com/unround/unround/oracle"
)

// A kit is the hunt that a Kind spells.
type kit struct{ oracle.Hunt }

var kits sync.Map // by Kind

func (kind Kind) kit() (*kit, error) {
	if k, ok := kits.Load(kind); ok {
		return k.(*kit), nil
	}
	name, flags, _ := strings.Cut(string(kind), " ")
	if _, err := oracle.NewKind(name, nil); err != nil {
		return nil, err
	}
	k, err := newKit(name, strings.Fields(flags))
	if err != nil {
		return nil, fmt.Errorf("the kind %q: %w", kind, err)
	}
	kits.Store(kind, k)
	return k, nil
}

func newKit(name string, words []string) (_ *kit, err error) {
	k, settings := &kit{Hunt: oracle.Hunt{Strict: true, Seed: 1}}, map[string]string{}
	for len(words) > 0 {
		flag, isFlag := strings.CutPrefix(words[0], "--")
		if !isFlag {
			return nil, errors.New("only flags may follow the name")
		}
		flag, value, hasValue := strings.Cut(flag, "=")
		if words = words[1:]; !hasValue && len(words) > 0 && !strings.HasPrefix(words[0], "--") {
			value, words = words[0], words[1:]
		} else if !hasValue {
			value = "true"
		}
		if known, err := k.set(flag, value); err != nil {
			return nil, fmt.Errorf("--%s: %q is not a value for it", flag, value)
		} else if !known {
			settings[flag] = value
		}
	}
	k.Kind, err = oracle.NewKind(name, settings)
	return k, cmp.Or(err, k.Validate(context.Background()))
}

// set takes a flag of check or hunt.
func (k *kit) set(flag, value string) (known bool, err error) {
	switch flag {
	case "family":
		k.Families = append(k.Families, strings.Split(value, ",")...)
	case "split-nodes":
		k.Options.SplitNodes, err = strconv.ParseBool(value)
	case "tolerance":
		k.Options.Tolerance = new(float64)
		*k.Options.Tolerance, err = strconv.ParseFloat(value, 64)
	case "fail-on":
		k.FailOn = oracle.Grade(value)
	case "integers":
		k.Domain.Integers, err = strconv.ParseBool(value)
	case "distinct":
		k.Domain.Distinct, err = strconv.ParseBool(value)
	case "min-gap":
		k.Domain.MinGap, err = strconv.ParseFloat(value, 64)
	case "min-rows":
		k.Domain.MinRows, err = strconv.Atoi(value)
	case "range":
		err = k.Domain.SetRange(value)
	default:
		return false, nil
	}
	return true, err
}
