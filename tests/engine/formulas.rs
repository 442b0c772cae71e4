//! MathML and TeX.

use crate::{books::*, session::*};

fn math(content: &str) -> String {
    format!("<math>{content}</math>")
}

const HALF: &str = "<mfrac><mn>1</mn><mn>2</mn></mfrac>";

#[test]
fn the_text_form_keeps_the_meaning() {
    let cell = |text| format!("<mtd><mn>{text}</mn></mtd>");
    let matrix = format!(
        "<mfenced open='[' close=']'><mtable><mtr>{}{}</mtr><mtr>{}{}</mtr></mtable></mfenced>",
        cell(1),
        cell(2),
        cell(3),
        cell(4)
    );
    for (content, text) in [
        (HALF, "1/2"),
        (&format!("<mn>2</mn>{HALF}"), "2 1/2"),
        (&format!("{HALF}<mi>x</mi>"), "(1/2)x"),
        ("<msup><mn>10</mn><mn>3</mn></msup><mn>4</mn>", "10^3 4"),
        ("<mn>2</mn><mo>&#x2062;</mo><mn>3</mn>", "2·3"),
        (
            "<mfrac><mrow><mi>a</mi><mo>+</mo><mi>b</mi></mrow><mrow><mn>2</mn><mi>c</mi></mrow></mfrac>",
            "(a+b)/(2c)",
        ),
        (&format!("<msup>{HALF}<mrow><mo>-</mo><mi>n</mi></mrow></msup>"), "(1/2)^(−n)"),
        ("<mi>sin</mi><mi>x</mi><mo>=</mo><mroot><mi>y</mi><mn>3</mn></mroot>", "sin x = √[3](y)"),
        ("<semantics><msqrt><mi>z</mi></msqrt><annotation>\\sqrt z</annotation></semantics>", "√z"),
        ("<mmultiscripts><mi>C</mi><mprescripts/><none/><mn>14</mn></mmultiscripts>", "(^14)C"),
        (
            "<menclose notation=updiagonalstrike><mn>5</mn></menclose><mphantom><mn>9</mn></mphantom>",
            "cancel(5)",
        ),
        ("<apply><plus/><cn>1</cn><cn>2</cn></apply>", "plus(1, 2)"),
        (&matrix, "[1, 2; 3, 4]"),
    ] {
        assert_eq!(page(&math(content)).text(), text);
    }
}

#[test]
fn dollars_in_markdown_are_formulas_unless_they_are_prices() {
    for (source, text) in [
        (r"So $\frac{a_1 * b_1}{2}$ or $c_2 * d_2$.", "So (a_1∗b_1)/2 or c_2∗d_2."),
        (
            "Tea is $5 and cake is $7, or $5-$7 in $HOME/$USER.",
            "Tea is $5 and cake is $7, or $5-$7 in $HOME/$USER.",
        ),
        ("Then\n$$x^2 < 1$$\nholds.", "Then\n\nx^2 < 1\n\nholds."),
        ("```math\n\\overline{z}\n```\n`$x$`", "bar(z)\n\n$x$"),
        (r"$(1\ 2~3)$, $6\div\frac12$, $1{,}000$", "(1 2 3), 6 ÷ (1/2), 1,000"),
        (r"$$a=1\\2b=2$$ $$x\tag{7}$$", "a=1; 2b=2\n\nx (7)"),
        ("$$\nx\n- y\n=\nz\n$$\nCosts $$ or $$$.", "x − y = z\n\nCosts $$ or $$$."),
        (r"$\sum_{\substack{i\\j}} \mbox{if}$", "∑_[i; j] if"),
        (
            r"$x_{1\\2}$ $\begin{matrix}{1&2}\end{matrix}$",
            r"x_{1\\2} \begin{matrix}{1&2}\end{matrix}",
        ),
        (r"Bad $\nosuch{x} </script>$ stays", r"Bad \nosuch{x} </script> stays"),
    ] {
        assert_eq!(markdown(source).text(), text);
    }
}

#[test]
fn a_formula_is_typeset_in_its_line_and_grows_with_the_text() {
    let mut session =
        shown(page(&format!("Add {} cup", math(&format!("<mfrac><mn>1</mn>{HALF}</mfrac>")))));
    let mut measure = |size| {
        session.reader.set_font_size(size).unwrap();
        let (lines, rect) = (session.settle().lines, session.reader.text_rects(4..5)[0]);
        assert_eq!(lines.len(), 1);
        [rect.width() / size, rect.height() / size]
    };
    let ([width, height], larger) = (measure(18.0), measure(45.0));
    assert!(width < 1.0 && height > 1.6, "a stack is narrow and tall: {width} by {height}");
    assert_near(larger[0], width, 1e-3);
    assert_near(larger[1], height, 1e-3);
}

#[test]
fn every_mark_of_a_formula_leaves_ink() {
    let ink = |tex: &str| shown(markdown(&format!("${tex}$"))).picture().ink().count();
    let plain = ink("AB");
    for command in [
        "overline",
        "underline",
        "cancel",
        "sqrt",
        "widehat",
        "overrightarrow",
        "underbrace",
        "boxed",
    ] {
        assert!(ink(&format!("\\{command}{{AB}}")) > plain + 10, "{command}");
    }
    let table = |columns: &str, rule: &str| {
        ink(&format!(r"\begin{{array}}{{{columns}}}1&2\\{rule} 3&4\end{{array}}"))
    };
    assert!(
        table("c|c", "") > table("cc", "") + 30 && table("cc", r"\hline") > table("cc", "") + 30
    );
}

#[test]
fn a_wide_formula_breaks_or_shrinks_into_the_column() {
    let sum = math(&"<mi>x</mi><mo>+</mo>".repeat(40));
    let row = math(&format!("<mo>(</mo>{}<mo>)</mo>", "<mi>x</mi><mo>+</mo>".repeat(40)));
    for (html, breaks) in [(sum, true), (format!("{row}."), false)] {
        let mut session = shown(page(&html));
        for size in [12.0, 18.0, 40.0] {
            session.reader.set_font_size(size).unwrap();
            assert_eq!(session.settle().lines.len() > 1, breaks);
            assert!(session.picture().ink().all(|(x, ..)| (26..364).contains(&x)));
        }
    }
}

#[test]
fn what_cannot_be_typeset_is_shown_as_text_or_marked() {
    let foreign = "<msub><mi>x</mi><mtext>日本</mtext></msub>";
    assert!(shown(page(&math(foreign))).picture() == shown(page("x_日本")).picture());
    let deep = format!("{}<mi>x</mi>{}", "<msqrt>".repeat(100), "</msqrt>".repeat(100));
    assert_eq!(page(&format!("A {} B", math(&deep))).text(), "A [Formula too complex] B");
    for tex in [
        r"\sqrt".repeat(1900) + " x",
        r"\frac a".repeat(1900) + "b",
        "{".repeat(9000) + &"}".repeat(9000),
    ] {
        assert!(markdown(&format!("${tex}$ B")).text().ends_with(" B"));
    }
}

#[test]
fn a_formula_that_a_page_gives_twice_is_read_once() {
    let cube = math("<msup><mn>10</mn><mn>3</mn></msup>");
    for html in [
        &format!("<span class=katex><span>{cube}</span><span aria-hidden=true>103</span></span>"),
        &format!(
            "<span style='display: none'>{cube}</span><img src=https://example.org/1 aria-hidden=true alt=TeX>"
        ),
        "<span class=MathJax_Preview>103</span><script type=math/tex>10^3</script>",
        r"<span class='math inline'>\(10^3\)</span>",
    ] {
        assert_eq!(page(&format!("<p>Wait {html} s")).text(), "Wait 10^3 s");
    }
}
