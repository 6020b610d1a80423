// Package tune reads trial values of constants from the environment.
package tune

import (
	"os"
	"strconv"
)

// Float returns the value of LCG_name, or a default.
func Float(name string, value float64) float64 {
	if v, err := strconv.ParseFloat(os.Getenv("LCG_"+name), 64); err == nil {
		return v
	}
	return value
}

// Int returns the value of LCG_name, or a default.
func Int(name string, value int64) int64 { return int64(Float(name, float64(value))) }
