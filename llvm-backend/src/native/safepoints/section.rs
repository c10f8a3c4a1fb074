//! The section of the stack maps holds the addresses of functions, which the loader must be able to write. LLVM makes
//! it read-only and has no option for that, so its flags are changed afterwards.

use object::elf::{FileHeader64, SHF_WRITE, SectionHeader64};
use object::read::elf::FileHeader;
use object::{LittleEndian, U64, pod};

use crate::error::{Error, Result};

const NAME: &str = ".llvm_stackmaps";

pub fn writable_in_object(mut object: Vec<u8>) -> Result<Vec<u8>> {
    let malformed = || Error::Internal("LLVM has written a malformed object file".to_owned());
    if let Some(offset) = find_header(&object).map_err(|_| malformed())? {
        let (header, _) = pod::from_bytes_mut::<SectionHeader64<LittleEndian>>(&mut object[offset..]).map_err(|()| malformed())?;
        header.sh_flags = U64::new(LittleEndian, header.sh_flags.get(LittleEndian) | u64::from(SHF_WRITE));
    }
    Ok(object)
}

fn find_header(object: &[u8]) -> object::Result<Option<usize>> {
    let file = FileHeader64::<LittleEndian>::parse(object)?;
    let found = file.sections(LittleEndian, object)?.section_by_name(LittleEndian, NAME.as_bytes());
    Ok(found.map(|(_, header)| std::ptr::from_ref(header).addr() - object.as_ptr().addr()))
}

pub fn writable_in_assembly(assembly: &[u8]) -> Vec<u8> {
    let [read_only, writable] = ["a", "aw"].map(|flags| format!("\t.section\t{NAME},\"{flags}\",@progbits\n"));
    let lines = assembly.split_inclusive(|&byte| byte == b'\n');
    lines.flat_map(|line| if line == read_only.as_bytes() { writable.as_bytes() } else { line }).copied().collect()
}
