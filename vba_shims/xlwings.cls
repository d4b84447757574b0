' xlmarine's own versions of two of xlwings' functions. The build puts xlwings' part above them.

' Settings come from the user's file alone: never from a workbook, or from a workbook's folder.
Public Function GetConfig(ByVal key As String, Optional ByVal fallback As String = "") As String
    Dim found As String
    GetConfig = fallback
    If GetConfigFromFile(GetConfigFilePath(), key, found) Then GetConfig = found
End Function

' With -E and -P, neither the environment nor the current folder decides what Python imports.
' The interpreter is started by its full path, with no shell that would have to be searched for.
Public Function XLPyCommand() As String
    XLPyCommand = """" & GetConfig("INTERPRETER_WIN") & """ -E -P -m xlmarine.excel.addin.server $(CLSID)"
End Function
