//! A diagram as SVG: one level for each index, with the largest orders on top.

use super::layout::layout;
use super::{Class, Panel, Picture};

const MARGIN: f64 = 20.0;
/// The title and the legend lie above this line.
const HEADER: f64 = 96.0;
/// An upper bound on the width of a character of the labels.
const CHARACTER: f64 = 7.6;
const RADIUS: f64 = 7.0;

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace(char::is_control, " ")
}

fn shortened(text: &str, length: usize) -> String {
    if text.chars().count() <= length {
        text.into()
    } else {
        text.chars().take(length - 1).chain(['…']).collect()
    }
}

fn label(x: f64, y: f64, attributes: &str, text: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\"{attributes}>{}</text>\n", escaped(text))
}

fn disc(x: f64, y: f64, class: Class, tooltip: &str) -> String {
    let colour = class.colour();
    let tooltip = escaped(tooltip);
    format!(
        "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{RADIUS}\" fill=\"{colour}\" stroke=\"#222\"><title>{tooltip}</title></circle>\n"
    )
}

pub fn svg(picture: &Picture) -> String {
    let title = shortened(&picture.title, 90);
    let mut body = label(MARGIN, 28.0, " font-size=\"15\" font-weight=\"bold\"", &title);
    let mut x = MARGIN;
    let summary = format!("{} order{}", picture.count, if picture.count.is_one() { "" } else { "s" });
    body += &label(x, 54.0, "", &summary);
    x += CHARACTER * summary.len() as f64 + 24.0;
    let nodes = || picture.panels.iter().flat_map(|panel| &panel.nodes);
    let known = |class: &Class| match class {
        Class::Maximal => nodes().any(|node| node.maximal.is_some()),
        Class::Hereditary => nodes().any(|node| node.class() == Class::Hereditary),
        Class::Bass | Class::Gorenstein => nodes().any(|node| node.regularity.is_some()),
        Class::Other => true,
    };
    for class in [Class::Maximal, Class::Hereditary, Class::Bass, Class::Gorenstein, Class::Other]
        .into_iter()
        .filter(known)
    {
        let colour = class.colour();
        let name = class.name();
        body += &format!(
            "<rect x=\"{x:.1}\" y=\"43\" width=\"13\" height=\"13\" rx=\"6.5\" fill=\"{colour}\" stroke=\"#222\"/>\n"
        );
        body += &label(x + 18.0, 54.0, "", name);
        x += CHARACTER * name.len() as f64 + 30.0;
    }
    let header_width = x.max(2.0 * MARGIN + 9.6 * title.chars().count() as f64);
    let mut left = MARGIN;
    let mut height = HEADER;
    for panel in &picture.panels {
        (left, height) = draw(picture, panel, left, &mut body, height);
    }
    let width = left.max(header_width).ceil();
    let height = (height + MARGIN).ceil();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"sans-serif\" font-size=\"12\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{body}</svg>\n"
    )
}

/// Draws a panel from `left` on. Returns where the next one starts, and the height so far.
fn draw(picture: &Picture, panel: &Panel, left: f64, body: &mut String, height: f64) -> (f64, f64) {
    let (indices, levels): (Vec<_>, Vec<_>) = picture
        .levels(panel)
        .into_iter()
        .map(|(index, level)| (shortened(&index.to_string(), 24), level))
        .unzip();
    let placed = layout(levels, &panel.covers);
    let breadth = placed.points.iter().map(|point| point.0).fold(0.0, f64::max);
    let gaps = indices.len().max(2) as f64 - 1.0;
    let dx = (420.0 / breadth).clamp(24.0, 90.0);
    let dy = ((dx * breadth * 1.1).max(280.0) / gaps).clamp(28.0, 110.0);
    let axis =
        left + CHARACTER * indices.iter().map(|index| index.chars().count()).fold(5, usize::max) as f64;
    let right = axis + dx * breadth + 50.0;
    let top = HEADER + if panel.prime.is_some() { 26.0 } else { 8.0 };
    let y = |level: usize| top + dy * (indices.len() - 1 - level) as f64;
    let point = |v: usize| (axis + 30.0 + dx * placed.points[v].0, y(placed.points[v].1));

    let caption = shortened(&panel.caption().unwrap_or_default(), 60);
    if !caption.is_empty() {
        *body += &label(left, HEADER - 14.0, " font-weight=\"bold\"", &caption);
    }
    *body += &label(axis, top - 20.0, " text-anchor=\"end\" fill=\"#666\"", "index");
    for (level, index) in indices.iter().enumerate() {
        *body += &label(axis, y(level) + 4.0, " text-anchor=\"end\"", index);
        *body += &format!("<path d=\"M{:.1} {:.1}H{right:.1}\" stroke=\"#eee\"/>\n", axis + 8.0, y(level));
    }
    *body += "<g fill=\"none\" stroke=\"#555\" stroke-opacity=\"0.7\" stroke-linejoin=\"round\">\n";
    for path in &placed.paths {
        let points: Vec<_> = path.iter().map(|&v| point(v)).map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        *body += &format!("<polyline points=\"{}\"/>\n", points.join(" "));
    }
    *body += "</g>\n";
    for (v, node) in panel.nodes.iter().enumerate() {
        *body += &disc(
            point(v).0,
            point(v).1,
            node.class(),
            &format!("index {}: {}", node.selected.index, node.text),
        );
    }
    (
        right.max(left + CHARACTER * caption.len() as f64) + MARGIN,
        height.max(top + dy * indices.len().saturating_sub(1) as f64 + RADIUS),
    )
}
