//! UTF-16 and Windows-1252, as UTF-8.

use std::io::{self, BufRead, BufReader, Read};

/// What Windows-1252 has at the bytes from 0x80 to 0x9f. It agrees with Unicode at all others.
const WINDOWS_CHARACTERS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

pub fn windows_1252(bytes: &[u8]) -> String {
    let special = |byte: u8| WINDOWS_CHARACTERS.chars().nth(byte.checked_sub(0x80)?.into());
    bytes.iter().map(|&byte| special(byte).unwrap_or(byte.into())).collect()
}

/// The bytes of a `raw` text after its byte order mark, with UTF-16 recoded.
///
/// Without a mark, UTF-16 shows in the zero half of the first character.
pub fn without_mark(mut raw: impl BufRead + Send + 'static) -> io::Result<Box<dyn BufRead + Send>> {
    let mut start = Vec::new();
    raw.by_ref().take(2).read_to_end(&mut start)?;
    if start == [0xef, 0xbb] {
        raw.by_ref().take(1).read_to_end(&mut start)?;
    }
    let unit: Option<fn([u8; 2]) -> u16> = match start[..] {
        [0xff, 0xfe] | [_, 0] => Some(u16::from_le_bytes),
        [0xfe, 0xff] | [0, _] => Some(u16::from_be_bytes),
        _ => None,
    };
    if matches!(start[..], [0xff, 0xfe] | [0xfe, 0xff] | [0xef, 0xbb, 0xbf]) {
        start.clear();
    }
    let bytes = io::Cursor::new(start).chain(raw);
    Ok(match unit {
        Some(unit) => Box::new(BufReader::new(Utf16 { bytes, unit, recoded: Default::default() })),
        None => Box::new(bytes),
    })
}

struct Utf16<R> {
    bytes: R,
    unit: fn([u8; 2]) -> u16,
    /// The rest of the last line.
    recoded: io::Cursor<Vec<u8>>,
}

impl<R: BufRead> Utf16<R> {
    /// The next line, or a long part of it that splits no pair of surrogates. What is no character becomes U+FFFD.
    fn line(&mut self) -> io::Result<String> {
        let mut bytes = self.bytes.by_ref().bytes();
        let mut units = Vec::new();
        while let Some(first) = bytes.next().transpose()? {
            let unit = bytes.next().transpose()?.map_or(0xfffd, |second| (self.unit)([first, second]));
            units.push(unit);
            if unit == 0x0a || units.len() > 4096 && !(0xd800..0xdc00).contains(&unit) {
                break;
            }
        }
        Ok(String::from_utf16_lossy(&units))
    }
}

impl<R: BufRead> Read for Utf16<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.recoded.fill_buf()?.is_empty() {
            self.recoded = io::Cursor::new(self.line()?.into_bytes());
        }
        self.recoded.read(buffer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "x² − 12\n".to_string() + &"𝑥 ".repeat(5000);
        for marked in [text.clone(), format!("\u{feff}{text}")] {
            let in_units = |order: fn(u16) -> [u8; 2]| Vec::from_iter(marked.encode_utf16().flat_map(order));
            for bytes in [in_units(u16::to_le_bytes), in_units(u16::to_be_bytes), marked.clone().into_bytes()]
            {
                assert_eq!(io::read_to_string(without_mark(io::Cursor::new(bytes)).unwrap()).unwrap(), text);
            }
        }
        assert_eq!(windows_1252(b"\x80 x\xb2 \x96 \x9f\xa0"), "€ x² – Ÿ\u{a0}");
    }
}
