package words

import "testing"

func TestPhrases(t *testing.T) {
	nearest := func(word string) string {
		found, _ := Nearest(word, []string{"population", "Income", "id", "label"})
		return found
	}
	for _, test := range []struct{ reason, got, want string }{
		{"thousands are grouped", Number(-1234567.6), "-1,234,568"},
		{"a small negative is no minus zero", Number(-0.2), "0"},
		{"one is singular", Count(1, "unit"), "1 unit"},
		{"others are plural", Count(2666, "unit"), "2,666 units"},
		{"a short list is whole", List([]string{"a", "b", "c"}, 3), "a, b and c"},
		{"a long list is cut", List([]string{"a", "b", "c", "d"}, 2), "a, b and 2 more"},
		{"escapes cannot reach the terminal", OneLine("a\n b\x1b[2J"), "a b\ufffd[2J"},
		{"a dropped letter is close", nearest("populaton"), "population"},
		{"a swap is close", nearest("lable"), "label"},
		{"case does not count", nearest("INCOME"), "Income"},
		{"another word is not close", nearest("county"), ""},
	} {
		if test.got != test.want {
			t.Errorf("%s: got %q, want %q", test.reason, test.got, test.want)
		}
	}
}
