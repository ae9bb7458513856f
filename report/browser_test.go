package report

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/report/internal/web"
)

func startChromium(t *testing.T) context.Context {
	t.Helper()
	if testing.Short() {
		t.Skip("starts a browser")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testenv.Program(t, "chromium")),
		chromedp.DisableGPU, chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(t.Context()), 5*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	check(t, chromedp.Do(ctx))
	return ctx
}

// A tab shows a report that is alone in its folder. When the test ends, it fails
// if the page wrote to the console or asked for anything but itself.
type tab struct {
	*testing.T
	ctx context.Context
}

func open(browser context.Context, t *testing.T, g grid, before ...chromedp.Action[chromedp.Void]) tab {
	t.Helper()
	var page strings.Builder
	check(t, web.Write(&page, document(t, g.result(t))))
	b := openPage(browser, t, page.String(), before...)
	// The explorer pushes the page down when it appears. Steps taken before may have turned its script off.
	if before == nil {
		evaluate[float64](b, drawn)
	}
	return b
}

func openPage(browser context.Context, t *testing.T, page string, before ...chromedp.Action[chromedp.Void]) tab {
	t.Helper()
	path := filepath.Join(t.TempDir(), "page.html")
	check(t, os.WriteFile(path, []byte(page), 0o666))

	ctx, cancel := chromedp.NewContext(browser)
	var mu sync.Mutex
	var requests, console []string
	check(t, chromedp.Listen(ctx, func(event any) {
		mu.Lock()
		defer mu.Unlock()
		switch e := event.(type) {
		case *network.EventRequestWillBeSent:
			if url := e.Request.URL; !strings.HasPrefix(url, "data:") && !strings.HasPrefix(url, "blob:") {
				requests = append(requests, url)
			}
		case *log.EventEntryAdded:
			console = append(console, e.Entry.Text)
		case *runtime.EventExceptionThrown:
			console = append(console, e.ExceptionDetails.Exception.Description)
		case *runtime.EventConsoleAPICalled:
			console = append(console, fmt.Sprint(e.Type))
		}
	}))
	t.Cleanup(func() {
		cancel()
		mu.Lock()
		defer mu.Unlock()
		if len(requests) != 1 || len(console) > 0 {
			t.Errorf("requests %q, want only the page; console %q, want nothing", requests, console)
		}
	})
	b := tab{t, ctx}
	b.do(slices.Concat([]chromedp.Action[chromedp.Void]{chromedp.EmulateViewport(1200, 900)}, before)...)
	b.do(chromedp.Navigate("file://" + path))
	return b
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	check(b, chromedp.Do(b.ctx, steps...))
}

// helpers are in scope in every expression.
const helpers = `const $ = s => document.querySelector(s), $$ = s => [...document.querySelectorAll(s)],
	shown = s => $$(s).filter(e => e.checkVisibility());`

func evaluate[T any](b tab, expression string) T {
	b.Helper()
	code := "(async () => {" + helpers + "return " + expression + "})()"
	return must[T](b)(chromedp.Run(b.ctx, chromedp.Evaluate[T](code, chromedp.EvalAwaitPromise)))
}

func (b tab) expect(expression, want string) {
	b.Helper()
	if got := evaluate[string](b, "String("+expression+")"); got != want {
		b.Errorf("%s\n got %s\nwant %s", expression, got, want)
	}
}

// centre scrolls to an element and returns its middle.
func (b tab) centre(element string) (x, y float64) {
	b.Helper()
	at := evaluate[[2]float64](b, `(e => {
		e.scrollIntoView({block: "center"});
		const r = e.getBoundingClientRect();
		return [r.x + r.width / 2, r.y + r.height / 2] })(`+element+`)`)
	return at[0], at[1]
}

func (b tab) point(element string) {
	b.Helper()
	x, y := b.centre(element)
	b.do(chromedp.MouseEvent("mouseMoved", x, y))
}

func (b tab) click(selector, text string) {
	b.Helper()
	b.do(chromedp.MouseClickXY(b.centre(fmt.Sprintf("shown(%q).find(e => e.textContent == %q)", selector, text))))
}

// misplacedText lists the labels that leave their picture or, unless slanted, run into another.
const misplacedText = `shown(".panel svg, .sketch svg, .locators svg").flatMap(svg => {
	const frame = svg.getBoundingClientRect(), faults = [], boxes = [];
	for (const text of svg.querySelectorAll("text")) {
		const r = text.getBoundingClientRect(), slanted = text.hasAttribute("transform");
		const slack = slanted ? 8 : 0.2 * r.height;
		const box = { left: r.left + 1, right: r.right - 1, top: r.top + slack, bottom: r.bottom - slack };
		box.text = text.textContent;
		const beyond = [frame.left - box.left, box.right - frame.right, frame.top - box.top, box.bottom - frame.bottom];
		if (Math.max(...beyond) > 1) faults.push("cut off: " + box.text);
		if (slanted) continue;
		const other = boxes.find(o =>
			o.left < box.right && box.left < o.right && o.top < box.bottom && box.top < o.bottom);
		if (other) faults.push("overlap: " + box.text + " / " + other.text);
		boxes.push(box);
	}
	return faults.map(fault => svg.ariaLabel.slice(0, 30) + ": " + fault);
}).slice(0, 8).join("\n")`

func TestPageInChromium(t *testing.T) {
	browser := startChromium(t)
	const heatmap, plans = `figure[data-name^=weights]`, `figure[data-name^=plans]`

	t.Run("a district and its heatmap row light each other", func(t *testing.T) {
		b := open(browser, t, twoChanged())
		lit := func(figure string) string { return fmt.Sprintf(`shown("%s .lit").map(e => e.dataset.key)`, figure) }
		b.point(`$$("` + plans + ` [data-key]")[1]`)
		b.expect(lit(heatmap+" .panel"), "0-1-1")
		b.expect(`$(".tip b").textContent`, "District 2")
		b.point(`$("` + heatmap + ` .panel [data-key]")`)
		b.expect(lit(plans), "0-1-0,0-1-0")
		b.expect(`$(".tip").textContent.includes("Feature 0 (est.): 25.0% → 42.9%")`, "true")
		b.point(`$("h1")`)
		b.expect(`shown(".lit, .tip").length`, "0")

		b.do(chromedp.Focus(chromedp.CSS(heatmap+" .panel svg")), chromedp.KeyEvent(kb.ArrowDown+kb.ArrowDown))
		b.expect(`shown(".tip b").map(e => e.textContent)`, "District 2")
		b.do(chromedp.KeyEvent(kb.Escape))
		b.expect(`shown(".tip").length`, "0")
	})

	t.Run("tables sort by value", func(t *testing.T) {
		b := open(browser, t, twoChanged())
		b.click("#scores .choices button", "new")
		const people = `[...shown("#scores .sortable")[0].tBodies[0].rows].map(r => r.cells[1].textContent).join(" ")`
		b.click("#scores th button", "People")
		b.expect(people, "15,000 16,000 16,000 17,000")
		b.click("#scores th button", "People")
		b.expect(people, "17,000 16,000 16,000 15,000")
	})

	t.Run("figures save from a page that has left its folder", func(t *testing.T) {
		b := open(browser, t, twoChanged())
		save := func(format string) string {
			return `await new Promise(resolve => {
				const create = URL.createObjectURL;
				URL.createObjectURL = blob => (blob.type.includes("` + format + `") && resolve(blob), create(blob));
				HTMLAnchorElement.prototype.click = () => {};
				$("` + plans + ` [data-save=` + format + `]")
					.dispatchEvent(new MouseEvent("click", { cancelable: true }));
			})`
		}
		b.expect(`(svg => [svg.querySelectorAll("defs path").length, svg.querySelectorAll("use").length,
			svg.querySelector("text").textContent])
			(new DOMParser().parseFromString(await (`+save("svg")+`).text(), "image/svg+xml"))`, "8,16,The two plans")
		b.expect(`(await createImageBitmap(`+save("png")+`)).width`, "1440")
		b.expect(`atob($("`+heatmap+` a[download$=csv]").href.split(",")[1]).split("\n")[0]`,
			"district_a,district_b,F0,F1,F2,F3,F4")
	})

	const figures = `shown("figure[data-name^=dendrogram], ` + heatmap + `").map(f => f.dataset.name)`
	t.Run("method and pair switch", func(t *testing.T) {
		b := open(browser, t, several())
		b.click("td a", "old and third")
		b.expect(figures, "dendrogram-lasso,weights-lasso-old-vs-third")
		b.click(".choices button", "Ridge")
		b.click(".choices button", "new and fourth")
		b.expect(figures, "dendrogram-ridge,weights-ridge-new-vs-fourth")
	})

	t.Run("without JavaScript everything shows", func(t *testing.T) {
		b := open(browser, t, several(), func(ctx context.Context, _ *chromedp.Target) (chromedp.Void, error) {
			off := emulation.SetScriptExecutionDisabledParams{Value: true}
			_, err := chromedp.Call(ctx, emulation.SetScriptExecutionDisabled, off)
			return chromedp.Void{}, err
		})
		b.expect(`[`+figures+`.length, $$("button").length, $$("g > title").length > 0]`, "15,0,true")
		b.expect(`shown(".explorer").length`, "0")
	})

	t.Run("hostile names stay text", func(t *testing.T) {
		g := hostile()
		b := open(browser, t, g)
		b.point(`$("` + plans + ` [data-key]")`)
		b.expect(`$(".tip b").textContent`, "District "+g.label(0))
		b.expect(`[window.hacked, $$("script").length, $$("img").length]`, ",2,0")
	})

	t.Run("a misplaced label is noticed", func(t *testing.T) {
		b := open(browser, t, twoChanged())
		b.expect(`($(".panel text").before($(".panel text").cloneNode(true)),
			$(".sketch text").setAttribute("x", -50), `+misplacedText+`).match(/overlap|cut off/g)`, "overlap,cut off")
	})

	for name, g := range hardCases() {
		t.Run("no label is cut off or overlaps: "+name, func(t *testing.T) {
			b := open(browser, t, g)
			b.expect(`$$("details").map(fold => fold.open = true).length > 0`, fmt.Sprint(g.side > 8))
			for _, width := range []int64{1200, 360} {
				b.do(chromedp.EmulateViewport(width, 900))
				b.expect(misplacedText, "")
				b.expect(`document.documentElement.scrollWidth <= innerWidth`, "true")
			}
		})
	}
}
