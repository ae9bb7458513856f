package analysis_test

import (
	"testing"

	"github.com/redist/redist/download/testmirror"
)

func TestMain(m *testing.M) { testmirror.Main(m) }
