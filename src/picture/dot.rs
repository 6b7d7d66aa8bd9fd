//! The DOT language of Graphviz. An arrow points from an order to one that covers it.

use super::Picture;

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

pub fn dot(picture: &Picture) -> String {
    let mut lines = vec![
        "digraph overorders {".to_string(),
        format!("  label={}; labelloc=t; rankdir=BT; newrank=true;", quoted(&picture.title)),
        "  node [style=filled]; edge [arrowhead=none];".into(),
    ];
    let mut first = 0;
    for (number, panel) in picture.panels.iter().enumerate() {
        lines.extend(
            panel
                .caption()
                .map(|caption| format!("  subgraph cluster_{number} {{ label={};", quoted(&caption))),
        );
        for (i, node) in panel.nodes.iter().enumerate() {
            let (index, class, basis) = (&node.member.index, node.class(), quoted(&node.basis));
            lines.push(format!(
                "  n{} [label=\"{index}\", class={}, fillcolor=\"{}\", tooltip={basis}];",
                first + i,
                class.name(),
                class.colour()
            ));
        }
        for (_, level) in picture.levels(panel).iter().filter(|(_, level)| level.len() > 1) {
            lines.push(format!(
                "  {{ rank=same;{} }}",
                level.iter().map(|i| format!(" n{};", first + i)).collect::<String>()
            ));
        }
        lines.extend(
            panel.covers.iter().map(|(lower, upper)| format!("  n{} -> n{};", first + lower, first + upper)),
        );
        lines.extend(panel.prime.as_ref().map(|_| "  }".into()));
        first += panel.nodes.len();
    }
    lines.join("\n") + "\n}\n"
}
