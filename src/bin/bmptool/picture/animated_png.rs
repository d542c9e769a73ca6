//! Tells an animated PNG from a still one. The library reads only its first picture.

use std::io::Cursor;

pub fn has_several_pictures(stream: &[u8]) -> bool {
    let mut decoder = png::Decoder::new(Cursor::new(stream));
    decoder.ignore_checksums(true);
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    decoder.read_info().is_ok_and(|reader| {
        let info = reader.info();
        let first_is_no_frame = info.frame_control.is_none();
        (info.animation_control).is_some_and(|control| control.num_frames > 1 || first_is_no_frame)
    })
}
