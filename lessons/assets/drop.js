// Takes files, and hands them all to Python in one message. Streamlit's own uploader sends each by
// itself, which takes a minute for 500, and the server may put a large one in a temporary file.

const base64Of = (file) => new Promise((resolve, reject) => {
  const reader = new FileReader();
  reader.onload = () => resolve(reader.result.slice(reader.result.lastIndexOf(",") + 1).replace(/^data:$/, ""));
  reader.onerror = () => reject(new Error(`${file.name} cannot be read. If it is a folder, zip it first.`));
  reader.readAsDataURL(file);
});

export default function ({ data, parentElement, setTriggerValue }) {
  const [input, label, status] = ["input", "b", "[role=status]"].map((it) => parentElement.querySelector(`.cyk-drop ${it}`));
  label.textContent = input.ariaLabel = data.label;
  input.multiple = data.many;
  if (data.taken !== input.taken) status.textContent = "";
  input.taken = data.taken;
  input.onchange = async () => {
    const files = [...input.files];
    try {
      if (files.reduce((sum, file) => sum + file.size + 200, 0) > data.most) throw new Error(data.too_much);
      status.textContent = "Reading…";
      setTriggerValue("files", await Promise.all(files.map(async (file) => [file.name, await base64Of(file)])));
    } catch (error) {
      status.textContent = error.message;
    }
    input.value = "";
  };
}
