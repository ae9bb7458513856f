package format

import "github.com/redist/redist/plans"

// Method returns a method's name.
func Method(m plans.Method) string {
	switch m {
	case plans.GW:
		return "GW"
	case plans.FGW:
		return "FGW"
	case plans.Lasso:
		return "Lasso"
	case plans.Ridge:
		return "Ridge"
	case plans.Simplex:
		return "Simplex"
	}
	return "Group Simplex"
}
