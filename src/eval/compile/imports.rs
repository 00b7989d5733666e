//! Reads and parses every imported file before anything is compiled.

use std::path::{Path, PathBuf};

use super::Built;
use crate::limits::Limits;
use crate::syntax::tree::{Block, StatementKind};
use crate::syntax::{Source, Sources, Span, identity, parse};

/// Each top-level statement, with the statements that it stands for. A file is imported once.
pub fn expand(source: &Source, sources: &mut Sources, limits: &Limits) -> Built<Vec<(Span, Block)>> {
    let mut seen = source.path.iter().map(|path| identity(path)).collect();
    expand_file(source, &mut seen, sources, limits)
}

fn expand_file(
    source: &Source,
    seen: &mut Vec<PathBuf>,
    sources: &mut Sources,
    limits: &Limits,
) -> Built<Vec<(Span, Block)>> {
    let folder = source.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
    let mut groups = Vec::new();
    for statement in parse(source, limits)? {
        let span = statement.span;
        let block = match &statement.kind {
            StatementKind::Import(path) if seen.contains(&identity(&folder.join(path))) => vec![],
            StatementKind::Import(path) => {
                let path = folder.join(path);
                seen.push(identity(&path));
                let imported = sources.read(&path, limits).map_err(|failure| failure.at(span))?;
                expand_file(&imported, seen, sources, limits)?.into_iter().flat_map(|(_, block)| block).collect()
            }
            _ => vec![statement],
        };
        groups.push((span, block));
    }
    Ok(groups)
}
